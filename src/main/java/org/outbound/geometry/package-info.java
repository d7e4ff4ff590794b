/** Plane geometry on JTS: overlays, wall queries, narrowings and visibility graphs. */
package org.outbound.geometry;
