package org.outbound.scenario;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** One storey. An obstacle that is a line is a wall without thickness. */
public record Floor(String id, double elevation, Geometry walkable, List<Geometry> obstacles) {
  public Floor {
    obstacles = List.copyOf(obstacles);
  }
}
