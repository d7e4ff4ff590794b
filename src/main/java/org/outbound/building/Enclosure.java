package org.outbound.building;

import java.util.BitSet;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.layout.Region;
import org.outbound.layout.Side;
import org.outbound.layout.Space;

/**
 * The regions that lie wholly in a storey or a room. Nobody leaves that place from one of them
 * without crossing a passage of the boundary, or getting out.
 *
 * @param regions by index
 * @param boundary by index, the passages between these regions and others, less the exits
 */
public record Enclosure(BitSet regions, BitSet boundary) {
  /** Metres by which two outlines of one wall may differ. */
  private static final double SLACK = 0.01;

  public static Enclosure of(Building building, Space space) {
    BitSet regions = new BitSet();
    PreparedGeometry shape =
        PreparedGeometryFactory.prepare(
            space.isFloor() ? space.shape() : space.shape().buffer(SLACK));
    for (int index = 0; index < building.regions().size(); index++) {
      Region region = building.regions().get(index);
      regions.set(
          index,
          region.level().index() == space.floor()
              && (space.isFloor() || shape.covers(region.shape())));
    }
    BitSet boundary = new BitSet();
    for (Side side : building.sides()) {
      if (regions.get(side.region())
          && !side.passage().isExit()
          && building.sides(side.passage()).stream()
              .anyMatch(other -> !regions.get(other.region()))) {
        boundary.set(side.passage().index());
      }
    }
    return new Enclosure(regions, boundary);
  }

  /** Whether somebody who crosses this side of their region may be leaving. */
  public boolean isLeftBy(Side side) {
    return regions.get(side.region())
        && (side.passage().isExit() || boundary.get(side.passage().index()));
  }
}
