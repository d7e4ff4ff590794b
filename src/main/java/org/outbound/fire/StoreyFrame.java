package org.outbound.fire;

import java.util.List;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.geometry.Shapes;
import org.outbound.grid.MeasurementGrid;
import org.outbound.layout.Survey;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Text;

/** Where a storey lies in the fire model's coordinates, and which heights belong to it. */
final class StoreyFrame {
  /** Metres within which two positions are the same. The index has five decimals. */
  static final double SAME = 1e-3;

  /** Metres from head height beyond which a height is warned of. */
  static final double FAR = 0.25;

  /** Metres above head height beyond which a value says nothing of a floor. */
  private static final double HIGHEST = 2;

  private record Above(double floor, Predicate<Coordinate> covers) {}

  final int index;
  final String name;
  final MeasurementGrid grid;

  /** What is added to a local coordinate to give the fire model's. */
  final double shiftX;

  final double shiftY;

  /** The fire model's z of the floor, and of head height. */
  final double floor;

  final double head;

  private final Predicate<Coordinate> open;
  private final double top;

  /** Storeys that begin below head height, as split levels do. */
  private final List<Above> near;

  StoreyFrame(Survey survey, Places places, Fire.Output output, int index) {
    List<Floor> storeys = survey.scenario.storeys();
    double lift = output.offset().get(2);
    this.index = index;
    name = Text.quoted(storeys.get(index).id());
    grid = places.grid(index);
    shiftX = survey.frame.originX() + output.offset().get(0);
    shiftY = survey.frame.originY() + output.offset().get(1);
    floor = storeys.get(index).elevation() + lift;
    head = floor + output.height();
    open = Shapes.inside(survey.levels.get(index).area().buffer(-SAME, 1));
    top =
        storeys.stream()
            .mapToDouble(other -> other.elevation() + lift)
            .filter(other -> other > head + SAME)
            .reduce(head + HIGHEST + 2 * SAME, Math::min);
    near =
        storeys.stream()
            .filter(other -> other.elevation() + lift > floor + SAME)
            .filter(other -> other.elevation() + lift <= head + SAME)
            .map(
                other ->
                    new Above(
                        other.elevation() + lift,
                        Shapes.inside(survey.frame.toLocal(other.walkable()))))
            .toList();
  }

  /** Whether a height is above this floor and below the next. */
  boolean holds(double z) {
    return z > floor + SAME && z < top - SAME;
  }

  /** Whether a local point is walkable, on no wall, and at that height on no other storey. */
  boolean isOpen(double x, double y, double z) {
    Coordinate point = new Coordinate(x, y);
    for (Above other : near) {
      if (z > other.floor() - SAME && other.covers().test(point)) {
        return false;
      }
    }
    return open.test(point);
  }

  /** A sentence after a space if heights above the floor are far from head height; else empty. */
  String heightWarning(double lowest, double highest) {
    double asked = head - floor;
    if (lowest < asked - FAR - SAME) {
      return Text.format(
          " That is %s m below head height. Smoke comes later lower down, so the available time may be too long. Let FDS write values at %s m.",
          Text.number(asked - lowest), Text.number(asked));
    }
    return highest > asked + FAR + SAME
        ? Text.format(
            " That is %s m above head height, so the available time may be too short. Let FDS write values at %s m.",
            Text.number(highest - asked), Text.number(asked))
        : "";
  }

  /** Less is nearer to head height. Of two that are as near, the higher is, as smoke rises. */
  double distance(double z) {
    return Math.abs(z - head - SAME);
  }
}
