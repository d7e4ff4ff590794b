/** Reads IFC models: the STEP records, and the elements with their bodies in metres. */
package org.outbound.input.ifc;
