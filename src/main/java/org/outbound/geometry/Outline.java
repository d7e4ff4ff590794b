package org.outbound.geometry;

import java.util.List;
import org.locationtech.jts.geom.LineSegment;

/** The walls of a level alone, without the other lines that block a walker's sight. */
public record Outline(List<LineSegment> edges, Walls walls) {
  public static Outline of(Level level) {
    List<LineSegment> edges = Shapes.edges(level.area());
    return new Outline(edges, new Walls(edges));
  }
}
