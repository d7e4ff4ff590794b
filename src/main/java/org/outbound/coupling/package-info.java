/** The control cycle between the quickest flow and the simulation. */
package org.outbound.coupling;
