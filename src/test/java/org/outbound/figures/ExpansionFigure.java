package org.outbound.figures;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.flow.DynamicFlow;
import org.outbound.flow.QuickestFlow;
import org.outbound.network.Network;
import org.outbound.network.Series;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Schedule;
import org.outbound.scenario.Text;

/** A network of three nodes, copied once for each second, with its quickest flow. */
final class ExpansionFigure {
  private static final double LEFT = 130;
  private static final double COLUMN = 115;
  private static final double TOP = 100;
  private static final double ROW = 100;
  private static final double RADIUS = 7;
  private static final String UNUSED = "#c3cad1";

  private ExpansionFigure() {}

  static String draw() {
    Network network =
        new Network(
            1,
            List.of(node("Hall", 11, false), node("Yard", 0, false), node("Street", 0, true)),
            List.of(arc(0, 2, 1, 1), arc(0, 1, 3, 2), arc(1, 2, 3, 2)));
    DynamicFlow flow = new QuickestFlow(network).solve(1).orElseThrow();
    int steps = (int) Math.round(flow.seconds());
    Markup content =
        Markup.group(
            Svg.text(16, 26, "The quickest flow of 11 people", "start", Palette.INK)
                .set("font-size", 16)
                .set("font-weight", "bold"));
    Markup used = Markup.group();
    for (int index = 0; index < network.arcs().size(); index++) {
      Network.Arc arc = network.arcs().get(index);
      double[] people = DynamicFlow.perInterval(flow.entries(index), 1);
      int time = (int) arc.time().min();
      for (int step = 0; step + time < steps; step++) {
        LineSegment line = new LineSegment(at(arc.from(), step), at(arc.to(), step + time));
        double sent = step < people.length ? people[step] : 0;
        String colour = index == 0 ? Palette.GUIDED : Palette.UNGUIDED;
        (sent > 0 ? used : content).add(edge(line, sent, sent > 0 ? colour : UNUSED));
      }
    }
    double waiting = network.people();
    double[] leaving = DynamicFlow.perInterval(flow.departures(0), 1);
    for (int step = 0; step + 1 < steps; step++) {
      waiting -= step < leaving.length ? leaving[step] : 0;
      LineSegment line = new LineSegment(at(0, step), at(0, step + 1));
      used.add(edge(line, waiting, waiting > 0 ? Palette.ESTIMATE : UNUSED));
    }
    return Svg.file(760, 390, content.add(used, grid(network, steps), key()));
  }

  private static Markup grid(Network network, int steps) {
    Markup grid = Markup.group();
    for (int step = 0; step < steps; step++) {
      String second = Text.format("%d to %d s", step, step + 1);
      grid.add(Svg.text(at(0, step).x, TOP - 36, second, "middle", Palette.MUTED));
      for (int node = 0; node < network.nodes().size(); node++) {
        grid.add(PlanPicture.dot(at(node, step), RADIUS, Palette.INK));
      }
    }
    for (int node = 0; node < network.nodes().size(); node++) {
      String name = network.nodes().get(node).id();
      grid.add(Svg.text(LEFT - 40, at(node, 0).y + 5, name, "end", Palette.INK));
    }
    return grid;
  }

  private static Markup key() {
    return Markup.group(
        entry(16, Palette.GUIDED, "Short way: 1 a second, 1 s"),
        entry(230, Palette.UNGUIDED, "Long way: 3 a second, 2 s + 2 s"),
        entry(480, Palette.ESTIMATE, "Waiting"),
        entry(590, UNUSED, "Not used"));
  }

  private static Markup entry(double x, String colour, String words) {
    return Svg.at(
        x, 355, Svg.line("M0 0H20", colour, 3), Svg.text(26, 4, words, "start", Palette.INK));
  }

  private static Markup edge(LineSegment line, double people, String colour) {
    Coordinate end = line.pointAlong(1 - (RADIUS + 4) / line.getLength());
    Markup arrow = Drawn.arrow(line.p0.x, line.p0.y, end.x, end.y, colour, people > 0 ? 2.5 : 1);
    if (people > 0) {
      Coordinate middle = line.pointAlong(Math.abs(line.p1.y - line.p0.y) > ROW ? 0.8 : 0.5);
      arrow.add(
          PlanPicture.dot(middle, 10, "#fff"),
          Svg.text(middle.x, middle.y + 5, Text.number(people), "middle", colour)
              .set("font-weight", "bold"));
    }
    return arrow;
  }

  private static Coordinate at(int node, int step) {
    return new Coordinate(LEFT + COLUMN * step, TOP + ROW * node);
  }

  private static Network.Node node(String id, double people, boolean exit) {
    return new Network.Node(
        id, people, Network.Node.AT_ONCE, exit, 0, Series.UNLIMITED, Schedule.ALWAYS);
  }

  private static Network.Arc arc(int from, int to, double capacity, double seconds) {
    return new Network.Arc(from, to, Series.constant(capacity), Series.constant(seconds));
  }
}
