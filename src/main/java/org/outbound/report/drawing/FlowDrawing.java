package org.outbound.report.drawing;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.flow.FlowPlan;
import org.outbound.network.Leg;
import org.outbound.network.RouteGraph;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/** The layers of a floor's picture that show the network and the flows planned on it. */
public final class FlowDrawing {
  /** Pixels across the arrow of the greatest flow on a sheet. */
  private static final double WIDEST = 8;

  /** A flow of fewer people gets no arrow. */
  private static final double FEWEST = 0.5;

  private FlowDrawing() {}

  public static Markup network(FloorSheet sheet, RouteGraph graph) {
    Set<String> lines = new LinkedHashSet<>();
    stretches(sheet, graph, leg -> 0)
        .keySet()
        .forEach(line -> lines.add(Svg.segment(line.p0.x, line.p0.y, line.p1.x, line.p1.y)));
    return Markup.tag("g", Svg.line(String.join("", lines), "#8d99a5", 0.6)).classed("network");
  }

  public static Markup flows(FloorSheet sheet, FlowPlan plan) {
    Map<LineSegment, Double> stretches = stretches(sheet, plan.graph(), plan::people);
    double most = stretches.values().stream().reduce(1.0, Math::max);
    Markup arrows = Markup.tag("g").classed("flows").set("opacity", 0.75);
    stretches.forEach(
        (line, people) -> {
          if (people >= FEWEST) {
            double width = 0.7 + (WIDEST - 0.7) * people / most;
            arrows.add(
                Svg.line(
                        Svg.segment(line.p0.x, line.p0.y, line.p1.x, line.p1.y),
                        Palette.GUIDED,
                        width)
                    .set("stroke-linecap", "round")
                    .add(Markup.tag("title", Text.count(Math.round(people), "person", "people"))));
            double size = 3 + width;
            if (line.getLength() > 4 * size) {
              arrows.add(arrowhead(line, size, Palette.GUIDED));
            }
          }
        });
    return arrows;
  }

  /** In the middle of a line of pixels, reaching {@code size} each way along it. */
  static Markup arrowhead(LineSegment line, double size, String colour) {
    String head =
        "M"
            + Svg.point(size, 0)
            + "L"
            + Svg.point(-size, 0.8 * size)
            + "L"
            + Svg.point(-size, -0.8 * size)
            + "Z";
    String turn = "rotate(" + Markup.pixels(Math.toDegrees(line.angle())) + ")";
    return FloorDrawing.mark(line.midPoint(), Svg.area(head, colour).set("transform", turn));
  }

  /** The sight lines on a sheet, in pixels, each with the sum over the legs that share it. */
  private static Map<LineSegment, Double> stretches(
      FloorSheet sheet, RouteGraph graph, ToDoubleFunction<Leg> people) {
    Building building = graph.building();
    Map<Integer, FloorSheet.Placing> levels = sheet.levels(building);
    Map<LineSegment, Double> stretches = new LinkedHashMap<>();
    for (Leg leg : graph.legs()) {
      FloorSheet.Placing placing =
          levels.get(building.regions().get(leg.to().region()).level().index());
      if (placing != null) {
        double sent = people.applyAsDouble(leg);
        leg.lines()
            .forEach(
                line ->
                    stretches.merge(
                        new LineSegment(placing.of(line.from()), placing.of(line.to())),
                        sent,
                        Double::sum));
      }
    }
    return stretches;
  }
}
