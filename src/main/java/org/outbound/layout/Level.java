package org.outbound.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Zone;

/**
 * A plane to walk on. Floors come first, at the scenario's indexes. Each stair follows as a
 * rectangle of its own, with its top at x = 0 and its foot at x = length.
 *
 * @param area what is walkable, without safe areas and with narrow gaps closed
 * @param closedGaps the gaps that are too narrow for a person
 */
public record Level(
    int index,
    String id,
    @Nullable Stair stair,
    Geometry area,
    List<Zone> zones,
    List<LineSegment> closedGaps) {

  public boolean isStair() {
    return stair != null;
  }
}
