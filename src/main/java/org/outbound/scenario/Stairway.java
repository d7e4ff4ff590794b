package org.outbound.scenario;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * A protected stair that serves several storeys. {@link StairwayParts} makes its landings, flights,
 * doorways and exit.
 *
 * @param doors one for each storey that it serves, from the lowest up
 * @param flights between one storey and the next
 * @param exitWidth of its door to the outside, on its lowest landing; 0 if it has none
 * @param schedule when it can be entered
 */
public record Stairway(
    String id,
    List<Door> doors,
    double width,
    Steps steps,
    int flights,
    double exitWidth,
    Schedule schedule) {
  /** The line by which a storey leads into it. */
  public record Door(int floor, Geometry shape) {}

  /** The height and the depth of one step, in metres. */
  public record Steps(double riser, double tread) {
    public static final Steps USUAL = new Steps(0.17, 0.28);

    /** Tread over riser of the 18 by 28 cm steps for which the crowd sets give their values. */
    private static final double REFERENCE = 0.28 / 0.18;

    /**
     * The factor on stair speeds and flows. A steep stair is short, and must not be quick for that.
     * The square root is our assumption, so a gentle stair gets no credit.
     */
    public double pace() {
      return Math.min(1, Math.sqrt(tread / riser / REFERENCE));
    }
  }

  public Stairway {
    doors = List.copyOf(doors);
  }

  public Stairway withDoors(List<Door> others) {
    return new Stairway(id, others, width, steps, flights, exitWidth, schedule);
  }

  public Stairway withWidths(double flight, double exit) {
    return new Stairway(id, doors, flight, steps, flights, exit, schedule);
  }

  public Stairway with(Schedule other) {
    return new Stairway(id, doors, width, steps, flights, exitWidth, other);
  }
}
