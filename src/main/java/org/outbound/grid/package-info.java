/** The hexagonal lattice of places to stand, and the links between them. */
package org.outbound.grid;
