package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.outbound.input.Wkt;
import org.outbound.input.ifc.Body;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;

/**
 * The treads of a stair or a ramp in order, from the lowest up.
 *
 * @param owners for each tread its stair, or its flight if that is part of none
 */
record IfcStair(List<Element> owners, List<Tread> treads) {
  /** Metres. */
  private static final double HIGHEST_STEP = 0.45;

  /** Metres in plan between the treads of an open stair. */
  private static final double WIDEST_GAP = 0.12;

  /** Metres by which a tread may miss a floor's height, and still be a part of that floor. */
  static final double FLUSH = 0.08;

  /** A tread that holds a circle of so many metres is a landing. */
  private static final double LANDING = 0.6;

  private static final String[] WHOLE = {"IFCSTAIR", "IFCRAMP"};

  /** Whole runs, which may pass several floors. */
  static List<IfcStair> allOf(IfcModel model, IfcLeftOut leftOut) {
    List<IfcStair> stairs = new ArrayList<>();
    Map<Tread, Element> loose = new LinkedHashMap<>();
    for (Element element :
        model.all(
            "IFCSTAIR",
            "IFCRAMP",
            "IFCSTAIRFLIGHT",
            "IFCRAMPFLIGHT",
            "IFCSLAB",
            "IFCTRANSPORTELEMENT")) {
      if (element.parent().filter(parent -> Stream.of(WHOLE).anyMatch(parent::is)).isPresent()
          || element.is("IFCTRANSPORTELEMENT") && !IfcLifts.isEscalator(element)
          || element.is("IFCSLAB") && !element.isMarked("LANDING")) {
        continue;
      }
      List<Body> bodies =
          element.hasShape()
              ? List.of(element.body())
              : element.parts().stream()
                  .filter(part -> !part.is("IFCRAILING") && !part.is("IFCMEMBER"))
                  .map(Element::body)
                  .toList();
      List<Tread> treads = Tread.allOf(bodies, element.is("IFCRAMP"));
      if (treads.isEmpty() && !element.is("IFCSLAB")) {
        leftOut.doubt(
            element,
            "No treads were found on these stairs, ramps or escalators, and they were left out");
      }
      treads.forEach(tread -> loose.put(tread, element));
    }
    // One stair's flights and landings may be elements of their own, so all are followed together.
    List<Tread> left = new ArrayList<>(loose.keySet());
    left.sort(Comparator.comparingDouble(Tread::low).thenComparingDouble(Tread::high));
    STRtree index = new STRtree();
    left.forEach(tread -> index.insert(tread.shape().getEnvelopeInternal(), tread));
    Set<Tread> taken = new HashSet<>();
    for (Tread first : left) {
      List<Tread> run = new ArrayList<>();
      for (Tread tread = first;
          tread != null && taken.add(tread);
          tread = next(tread, index, taken)) {
        run.add(tread);
      }
      if (run.size() > 1 || run.size() == 1 && first.isSlope()) {
        stairs.add(
            new IfcStair(
                run.stream().map(tread -> Objects.requireNonNull(loose.get(tread))).toList(), run));
      }
    }
    return stairs;
  }

  private static @Nullable Tread next(Tread tread, STRtree index, Set<Tread> taken) {
    Envelope near = tread.shape().getEnvelopeInternal();
    near.expandBy(WIDEST_GAP);
    List<?> found = index.query(near);
    return found.stream()
        .map(Tread.class::cast)
        .filter(other -> !taken.contains(other))
        .filter(
            other -> other.low() > tread.high() - 0.05 && other.low() < tread.high() + HIGHEST_STEP)
        .filter(
            other ->
                riser(tread, other)
                    .filter(line -> line.width() >= PlanShapes.NARROWEST)
                    .isPresent())
        .min(Comparator.comparingDouble(Tread::low))
        .orElse(null);
  }

  /** Where one steps from a tread to the next, facing upwards. */
  static Optional<Threshold> riser(Tread from, Tread to) {
    double gap = from.shape().distance(to.shape());
    Geometry shared =
        gap > WIDEST_GAP
            ? PlanShapes.areaOf(List.of())
            : PlanShapes.common(PlanShapes.grown(from.shape(), gap + 0.004), to.shape());
    return Wkt.polygons(shared).stream()
        .map(PlanShapes::longAxis)
        .max(Comparator.comparingDouble(LineSegment::getLength))
        .filter(line -> line.getLength() > 0.1)
        .map(
            line ->
                facing(
                    line,
                    new Vector2D(
                        from.shape().getCentroid().getCoordinate(),
                        to.shape().getCentroid().getCoordinate())));
  }

  private static Threshold facing(LineSegment line, Vector2D ahead) {
    Threshold one = new Threshold(line);
    return one.normal().dot(ahead) >= 0 ? one : one.reversed();
  }

  Element element() {
    return owners.get(owners.size() / 2);
  }

  IfcStair part(int from, int to) {
    return new IfcStair(owners.subList(from, to), treads.subList(from, to));
  }

  double bottom() {
    return treads.get(0).low();
  }

  double top() {
    return treads.get(treads.size() - 1).high();
  }

  static boolean isLanding(Tread tread) {
    return !tread.isSlope() && ClosedRooms.holdsCircle(tread.shape(), LANDING);
  }

  /**
   * The lines that people cross on their way up, from the foot to the top. A first or last tread
   * that is flush with its floor lies outside them.
   */
  List<Threshold> risers(double lower, double upper) {
    List<Threshold> lines = new ArrayList<>();
    for (int i = 1; i < treads.size(); i++) {
      riser(treads.get(i - 1), treads.get(i)).ifPresent(lines::add);
    }
    Tread first = treads.get(0);
    Tread last = treads.get(treads.size() - 1);
    Optional<Threshold> second = lines.stream().findFirst();
    Optional<Threshold> lastButOne = lines.stream().reduce((earlier, later) -> later);
    if (!isFlush(first, lower)) {
      lines.add(0, farEdge(first, second.map(Threshold::reversed), -1).reversed());
    }
    if (!isFlush(last, upper)) {
      lines.add(farEdge(last, lastButOne, 1));
    }
    return lines;
  }

  static boolean isFlush(Tread tread, double floor) {
    return !tread.isSlope() && Math.abs(tread.high() - floor) < FLUSH;
  }

  /** The edge by which one leaves a tread that was entered by a line, facing away. */
  private static Threshold farEdge(Tread tread, Optional<Threshold> entry, int upwards) {
    Vector2D ahead =
        entry
            .filter(any -> !tread.isSlope())
            .map(Threshold::normal)
            .orElse(tread.uphill().multiply(upwards));
    Coordinate middle = tread.shape().getCentroid().getCoordinate();
    Geometry hull = DouglasPeuckerSimplifier.simplify(tread.shape().convexHull(), 0.02);
    return PlanShapes.segments(List.of(hull)).stream()
        .map(edge -> facing(edge, new Vector2D(middle, edge.midPoint())))
        .max(Comparator.comparingDouble(edge -> edge.width() * edge.normal().dot(ahead)))
        .orElseThrow();
  }
}
