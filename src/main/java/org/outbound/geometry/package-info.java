/**
 * Walkable space, its passages and the distances between them. Coordinates here are local, with the
 * origin at the plan's lower left corner; {@link org.outbound.geometry.Frame} converts them.
 */
package org.outbound.geometry;
