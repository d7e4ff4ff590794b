package org.outbound.report.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;
import org.outbound.report.markup.Markup;
import org.outbound.report.markup.Svg;
import org.outbound.scenario.Text;

/**
 * Places labels so that none covers another, the earlier ones first.
 *
 * <p>On the page a label keeps its size, so on the sheet it grows about its anchor as the picture
 * shrinks. Each label gets the greatest growth up to which it is clear of all earlier ones that are
 * then shown. floors.css hides it beyond that, so zooming in brings it back.
 */
final class LabelLayout {
  /** Pixels, with the white rim. */
  static final double HEIGHT = 16;

  /** The growth on an ordinary screen. A place that is clear up to this is good enough. */
  private static final double USUAL = 1.4;

  /** More than the growth on the smallest screen. */
  static final double ANY = 9;

  /** Pixels between neighbours. */
  private static final double GAP = 2;

  /**
   * @param box in pixels from the anchor
   * @param fits the greatest growth at which it is shown
   */
  record Spot(Coordinate anchor, Envelope box, double fits) {
    /** The content is centred on the origin. An SVG file leaves it out unless it fits as it is. */
    Markup show(Object... content) {
      Coordinate middle = Objects.requireNonNull(box.centre());
      Markup label =
          Markup.tag("g", Svg.at(middle.x, middle.y, content))
              .classed("mark label")
              .set("style", Text.format("--fits:%.4f", fits));
      return Svg.at(anchor.x, anchor.y, fits < 1 ? label.set("display", "none") : label);
    }
  }

  private final List<Spot> spots = new ArrayList<>();
  private final Envelope sheet;

  LabelLayout(double width, double height) {
    sheet = new Envelope(0, width, 0, height);
  }

  /** Keeps later labels off something that is always drawn. */
  void reserve(Coordinate anchor, Envelope box) {
    spots.add(new Spot(anchor, box, ANY));
  }

  /** Takes the first of the boxes that is good enough, or else the best. */
  Spot place(Coordinate anchor, List<Envelope> boxes) {
    return place(anchor, boxes, sheet, ANY);
  }

  /** The same, shown only while it lies within an extent and grows by no more than {@code most}. */
  Spot place(Coordinate anchor, List<Envelope> boxes, Envelope within, double most) {
    Spot best = new Spot(anchor, boxes.get(0), 0);
    for (Envelope box : boxes) {
      double fits = Math.min(most, inside(anchor, box, within));
      for (int other = 0; other < spots.size() && fits > best.fits(); other++) {
        fits = Math.min(fits, firstTouch(anchor, box, spots.get(other)));
      }
      best = fits > best.fits() ? new Spot(anchor, box, fits) : best;
      if (best.fits() >= USUAL) {
        break;
      }
    }
    spots.add(best);
    return best;
  }

  /** More words for a label, next to it and never shown without it. */
  Spot placeBeside(Spot label, double width, Envelope within) {
    Envelope box = label.box();
    Coordinate middle = Objects.requireNonNull(box.centre());
    double aside = (box.getWidth() + width) / 2 + GAP;
    double under = HEIGHT + GAP / 2;
    // It keeps to the side of the anchor on which the label is.
    double x = middle.x + Math.signum(Math.rint(middle.x)) * (width - box.getWidth()) / 2;
    Envelope right = box(middle.x + aside, middle.y, width);
    Envelope left = box(middle.x - aside, middle.y, width);
    Envelope below = box(x, middle.y + under, width);
    Envelope above = box(x, middle.y - under, width);
    List<Envelope> boxes =
        box.getMinY() < 0 && box.getMaxY() > 0
            ? List.of(below, above, right, left)
            : List.of(right, middle.y < 0 ? above : below, left);
    return place(label.anchor(), boxes, within, label.fits());
  }

  Envelope sheet() {
    return sheet;
  }

  static Envelope box(double x, double y, double width) {
    return new Envelope(x - width / 2, x + width / 2, y - HEIGHT / 2, y + HEIGHT / 2);
  }

  /** Boxes round an anchor: in a direction, opposite, on the other sides, and then further off. */
  static List<Envelope> around(Vector2D first, double width, double clearance) {
    List<Envelope> boxes = new ArrayList<>();
    for (double off : new double[] {clearance, clearance + 9}) {
      for (int eighths : new int[] {0, 4, 1, -1, 3, -3, 2, -2}) {
        Vector2D way = first.rotate(eighths * Math.PI / 4);
        double longer = Math.max(Math.abs(way.getX()), Math.abs(way.getY()));
        boxes.add(
            box(
                way.getX() / longer * (width / 2 + off),
                way.getY() / longer * (HEIGHT / 2 + off),
                width));
      }
    }
    return boxes;
  }

  /** Pixels that words take in Helvetica, roughly. The text is then fitted to this width. */
  static double width(String words, double size) {
    return size * words.codePoints().mapToDouble(LabelLayout::ems).sum();
  }

  private static double ems(int letter) {
    if (" iljtfI.,:;'!|/".indexOf(letter) >= 0) {
      return 0.28;
    }
    if ("r-()".indexOf(letter) >= 0) {
      return 0.34;
    }
    if ("mwMW".indexOf(letter) >= 0) {
      return 0.82;
    }
    // From the ellipsis on, most letters are square.
    boolean square = letter >= '…' && letter != '↑' && letter != '↓';
    return square ? 0.95 : Character.isUpperCase(letter) ? 0.7 : 0.55;
  }

  private static double inside(Coordinate anchor, Envelope box, Envelope within) {
    double[] range = {0, Double.POSITIVE_INFINITY};
    narrow(range, anchor.x - within.getMaxX(), box.getMaxX());
    narrow(range, within.getMinX() - anchor.x, -box.getMinX());
    narrow(range, anchor.y - within.getMaxY(), box.getMaxY());
    narrow(range, within.getMinY() - anchor.y, -box.getMinY());
    return Math.max(0, range[1]);
  }

  /** The least growth at which a box overlaps a label that is shown; infinite if it never does. */
  private static double firstTouch(Coordinate anchor, Envelope box, Spot other) {
    double[] range = {0, other.fits()};
    double dx = anchor.x - other.anchor().x;
    double dy = anchor.y - other.anchor().y;
    narrow(range, dx, box.getMinX() - other.box().getMaxX());
    narrow(range, -dx, other.box().getMinX() - box.getMaxX());
    narrow(range, dy, box.getMinY() - other.box().getMaxY());
    narrow(range, -dy, other.box().getMinY() - box.getMaxY());
    return range[0] < range[1] ? range[0] : Double.POSITIVE_INFINITY;
  }

  /** Keeps the growths for which {@code fixed + growth × growing} is negative. */
  private static void narrow(double[] range, double fixed, double growing) {
    if (growing > 0) {
      range[1] = Math.min(range[1], -fixed / growing);
    } else if (growing < 0) {
      range[0] = Math.max(range[0], -fixed / growing);
    } else if (fixed >= 0) {
      range[1] = 0;
    }
  }
}
