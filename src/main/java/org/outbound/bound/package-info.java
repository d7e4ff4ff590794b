/** The lower bound on the evacuation time of a drawn crowd. */
package org.outbound.bound;
