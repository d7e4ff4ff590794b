package org.outbound.network;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The people of one group who start in one patch of one region, as expected over many draws.
 *
 * @param ready the times at which equal shares of them are ready, ascending
 */
public record Source(
    int node, String id, int group, int region, Coordinate at, double people, List<Double> ready) {}
