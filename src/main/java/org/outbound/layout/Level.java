package org.outbound.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.scenario.Zone;

/**
 * A plane to walk on. Floors come first, at the scenario's indexes. The {@link Connector}s follow.
 *
 * @param area what is walkable, without safe areas and with narrow gaps closed
 * @param closedGaps the gaps that are too narrow for a person
 */
public record Level(
    int index,
    String id,
    @Nullable Connector connector,
    Geometry area,
    List<Zone> zones,
    TravelCost cost,
    List<LineSegment> closedGaps) {

  /** Whether the crowd walks here as on a stair. */
  public boolean hasSteps() {
    return connector != null && connector.hasSteps();
  }

  public boolean isRamp() {
    return connector != null && connector.isRamp();
  }

  public boolean isConnector() {
    return connector != null;
  }
}
