package org.outbound.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.geometry.Shapes;

/** Finds the rooms at a point of one storey. It is asked at every step, so it remembers squares. */
final class RoomIndex {
  static final Space[] NONE = {};

  /** A square's side in metres, unless the storey would have more than so many. */
  private static final double SIDE = 1;

  private static final double MOST = 40_000;

  /** The rooms that reach into a square, and whether each of them covers it. */
  private record Square(Space[] rooms, PointOnGeometryLocator[] locators, boolean uniform) {}

  private record Entry(Space room, PreparedGeometry shape, PointOnGeometryLocator locator) {}

  private final List<Entry> entries;
  private final Envelope extent = new Envelope();
  private final double side;
  private final int columns;
  private final AtomicReferenceArray<@Nullable Square> squares;

  RoomIndex(List<Space> rooms) {
    entries =
        rooms.stream()
            .sorted(Comparator.comparingDouble(room -> room.shape().getArea()))
            .map(
                room ->
                    new Entry(
                        room,
                        PreparedGeometryFactory.prepare(room.shape()),
                        new IndexedPointInAreaLocator(room.shape())))
            .toList();
    rooms.forEach(room -> extent.expandToInclude(room.shape().getEnvelopeInternal()));
    side = Math.max(SIDE, Math.sqrt(extent.getArea() / MOST));
    columns = 1 + (int) (extent.getWidth() / side);
    squares = new AtomicReferenceArray<>(columns * (1 + (int) (extent.getHeight() / side)));
  }

  Space[] at(double x, double y) {
    if (!extent.contains(x, y)) {
      return NONE;
    }
    int column = (int) ((x - extent.getMinX()) / side);
    int row = (int) ((y - extent.getMinY()) / side);
    Square square = squares.get(row * columns + column);
    if (square == null) {
      square = survey(column, row);
      squares.set(row * columns + column, square);
    }
    if (square.uniform) {
      return square.rooms;
    }
    Coordinate point = new Coordinate(x, y);
    Space[] found = new Space[square.rooms.length];
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      if (square.locators[i].locate(point) != Location.EXTERIOR) {
        found[count++] = square.rooms[i];
      }
    }
    return count == found.length ? square.rooms : Arrays.copyOf(found, count);
  }

  private Square survey(int column, int row) {
    double left = extent.getMinX() + column * side;
    double bottom = extent.getMinY() + row * side;
    Geometry box =
        Shapes.FACTORY.toGeometry(new Envelope(left, left + side, bottom, bottom + side));
    List<Entry> near = entries.stream().filter(entry -> entry.shape.intersects(box)).toList();
    return new Square(
        near.stream().map(Entry::room).toArray(Space[]::new),
        near.stream().map(Entry::locator).toArray(PointOnGeometryLocator[]::new),
        near.stream().allMatch(entry -> entry.shape.containsProperly(box)));
  }
}
