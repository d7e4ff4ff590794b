package org.outbound.scenario;

import org.locationtech.jts.geom.Geometry;

/**
 * An area in which everyone's speed is multiplied by a factor, such as rough ground or a few steps.
 */
public record Zone(String id, int floor, Geometry shape, double speedFactor) {}
