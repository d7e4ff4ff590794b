package org.outbound.figures;

import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Palette;
import org.outbound.report.markup.Svg;

/** The first floor of a building as the report draws it, with a key below. */
final class PlanPicture {
  private static final double MARGIN = 44;
  private static final double KEY_HEIGHT = 36;

  /** An entry of the key. Its sample is drawn round the origin. */
  record Key(Markup sample, String words) {
    static Key line(String colour, double width, String words) {
      return new Key(Svg.line("M-10 0H10", colour, width), words);
    }

    static Key dot(String colour, double radius, String words) {
      return new Key(PlanPicture.dot(new Coordinate(), radius, colour), words);
    }
  }

  final FloorSheet sheet;
  final FloorDrawing drawing;

  /** For the building's local coordinates. */
  final FloorSheet.Placing placing;

  PlanPicture(Building building) {
    sheet = new FloorSheet(building.scenario(), 0, List.of());
    drawing = new FloorDrawing(sheet);
    placing = Objects.requireNonNull(sheet.levels(building).get(0));
  }

  static Markup dot(Coordinate pixel, double radius, String colour) {
    return Markup.tag("circle")
        .set("cx", pixel.x)
        .set("cy", pixel.y)
        .set("r", radius)
        .set("fill", colour);
  }

  Markup label(double x, double y, String words) {
    Coordinate pixel = placing.of(new Coordinate(x, y));
    double width = (Svg.LETTER + 0.5) * words.length() + 4;
    return Markup.group(
        Svg.rectangle(pixel.x - width / 2, pixel.y - 15, width, 20, "#fff").set("rx", 4),
        Svg.text(pixel.x, pixel.y, words, "middle", Palette.INK).set("font-size", 15));
  }

  /** The walls are drawn between the two layers. */
  String file(Markup ground, Markup above, Key... keys) {
    double bottom = placing.of(new Coordinate()).y + MARGIN;
    Markup content =
        Markup.group(
            drawing.building(ground),
            above,
            Svg.rectangle(0, bottom, FloorSheet.WIDTH, KEY_HEIGHT, "#fff"));
    double x = MARGIN;
    for (Key key : keys) {
      content.add(
          Svg.at(
              x,
              bottom + KEY_HEIGHT / 2,
              key.sample(),
              Svg.text(16, 5, key.words(), "start", Palette.INK).set("font-size", 14)));
      x += 50 + Svg.LETTER * key.words().length();
    }
    return Svg.file(FloorSheet.WIDTH, bottom + KEY_HEIGHT, content);
  }
}
