package org.outbound.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * The sizes past which input is refused, before it can exhaust memory. docs/reference/scenario.md
 * lists them.
 */
public enum Limits {
  TEXT_BYTES(
      32_000_000,
      "bytes in a JSON, WKT or CSV file, zipped or not",
      "Leave out what is not part of the plan."),
  DXF_BYTES(250_000_000, "bytes in a DXF file", Limits.PURGE),
  NESTING(32, "levels of nested brackets or blocks", "Flatten them."),
  JSON_VALUES(1_500_000, "JSON values", "Leave out what is not part of the plan."),
  DXF_ENTITIES(500_000, "entities in a drawing", Limits.PURGE),
  DXF_POINTS(
      2_000_000, "points and block copies in a drawing with its blocks expanded", Limits.PURGE),
  WALL_LENGTH(
      250_000,
      "metres of wall lines on one floor",
      "Check --unit, and leave out hatching with --ignore."),
  IFC_BYTES(400_000_000, "bytes in an IFC file, zipped or not", Limits.ARCHITECTURE),
  IFC_ENTITIES(5_000_000, "entities in an IFC file", Limits.ARCHITECTURE),
  IFC_ELEMENTS(500_000, "IFC elements that are read", Limits.ARCHITECTURE),
  IFC_LINKS(3_000_000, "links between IFC elements", Limits.ARCHITECTURE),
  IFC_RECORD(20_000_000, "bytes in one IFC entity", "Export meshes with less detail."),
  IFC_POINTS(
      10_000_000,
      "points and copies in the IFC bodies that are read",
      "Export with less detail, and leave out --furniture."),
  VERTICES(500_000, "vertices in the shapes", "Simplify curves, and leave out detail under 0.1 m."),
  CROSSINGS(100_000, "places where lines cross", "Leave out hatching and repeated lines."),
  ITEMS(5_000, "items in one list", "Merge some, or split the building."),
  CASES(200, "cases", "Write a study for so many."),
  SIGNALS(100, "signals", "Draw neighbours that switch together as one area."),
  EXTENT(
      4_000_000,
      "square metres in the floors' bounding boxes",
      "Check that the plan is in metres."),
  SIDE(10_000, "metres along one side of a floor", "Check that the plan is in metres."),
  AREA(
      250_000,
      "square metres of floor",
      "Check that the plan is in metres, and cut off ground where nobody walks."),
  PEOPLE(200_000, "people", "Lower \"count\" or \"density\"."),
  NODES(50_000, "nodes", "Merge nodes."),
  ARCS(200_000, "arcs", "Merge arcs.");

  private static final String ARCHITECTURE =
      "Export the architecture alone, without services, furniture and property sets.";
  private static final String PURGE = "Export one floor's walls and doors alone.";

  /**
   * Comparisons allowed for each crossing, so that lines that nearly cross cannot take for ever.
   */
  private static final int COMPARISONS = 200;

  private final int most;
  final String what;
  private final String remedy;

  Limits(int most, String what, String remedy) {
    this.most = most;
    this.what = what;
    this.remedy = remedy;
  }

  public int most() {
    return most;
  }

  public void require(double amount) {
    require(amount, what);
  }

  /** For a limit that serves several kinds of thing. {@code things} names them, in the plural. */
  public void require(double amount, String things) {
    if (amount > most) {
      throw new InputException("%s", complaint(things)).ofKind(InputException.Kind.OVER_LIMIT);
    }
  }

  String complaint(String things) {
    return Text.format(
        "There are more than %,d %s, which is Outbound's limit. %s", most, things, remedy);
  }

  /** Overlaying shapes takes memory for each crossing, and n lines can cross n² / 4 times. */
  public static void requireUntangled(Collection<? extends Geometry> shapes) {
    VERTICES.require(shapes.stream().mapToDouble(Geometry::getNumPoints).sum());
    List<SegmentString> lines = new ArrayList<>();
    for (Geometry shape : shapes) {
      for (Object line : LinearComponentExtracter.getLines(shape)) {
        if (!((LineString) line).isEmpty()) {
          lines.add(new BasicSegmentString(((LineString) line).getCoordinates(), null));
        }
      }
    }
    new MCIndexNoder(new CrossingCounter()).computeNodes(lines);
  }

  private static final class CrossingCounter implements SegmentIntersector {
    private final LineIntersector intersector = new RobustLineIntersector();
    private long comparisons;
    private int crossings;

    @Override
    public void processIntersections(SegmentString a, int i, SegmentString b, int j) {
      intersector.computeIntersection(
          a.getCoordinate(i), a.getCoordinate(i + 1), b.getCoordinate(j), b.getCoordinate(j + 1));
      crossings += intersector.isProper() ? 1 : 0;
      CROSSINGS.require(Math.max(crossings, ++comparisons / COMPARISONS));
    }

    @Override
    public boolean isDone() {
      return false;
    }
  }
}
