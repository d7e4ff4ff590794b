package org.outbound.layout;

import java.util.List;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.geometry.Shapes;
import org.outbound.geometry.Walls;

/** The walls of a level alone, without the other lines that block a walker's sight. */
public record Outline(List<LineSegment> edges, Walls walls) {
  public static Outline of(Level level) {
    List<LineSegment> edges = Shapes.edges(level.area());
    return new Outline(edges, new Walls(edges));
  }
}
