package org.outbound.figures;

import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;

/** A sketch of what the two models of the control cycle tell each other. */
final class CycleFigure {
  private CycleFigure() {}

  static String draw() {
    return Svg.file(
        760,
        200,
        Markup.group(
            box(20, Palette.ESTIMATE, "Quickest flow", "sees the whole future,", "but no crowding"),
            box(540, Palette.GUIDED, "Automaton", "sees crowding,", "but does not plan"),
            Drawn.arrow(228, 72, 530, 72, Palette.ESTIMATE, 2.5),
            words(380, 36, "The plan: how many take each way,"),
            words(380, 56, "and when they set off"),
            Drawn.arrow(532, 128, 230, 128, Palette.GUIDED, 2.5),
            words(380, 154, "The feedback: how fast people walked,"),
            words(380, 174, "and where they were held up")));
  }

  private static Markup box(double x, String colour, String name, String first, String second) {
    return Svg.at(
        x,
        45,
        Svg.rectangle(0, 0, 200, 110, "#fff")
            .set("rx", 8)
            .set("stroke", colour)
            .set("stroke-width", 2.5),
        Svg.text(100, 36, name, "middle", colour).set("font-size", 17).set("font-weight", "bold"),
        words(100, 64, first),
        words(100, 84, second));
  }

  private static Markup words(double x, double y, String words) {
    return Svg.text(x, y, words, "middle", Palette.INK).set("font-size", 14);
  }
}
