package org.outbound.input;

import java.util.List;
import java.util.SplittableRandom;

/**
 * One way to draw {@link KnownBuilding}.
 *
 * @param thickness metres of outer wall
 * @param hinge where doors stand in their wall: 0 on the inner face, 1 on the outer
 * @param depth how many blocks hold the whole plan
 * @param turn degrees
 */
record DrawingStyle(
    Walls walls,
    double thickness,
    Symbol symbol,
    double hinge,
    boolean outwards,
    Layers layers,
    boolean doorBlocks,
    int depth,
    Scale scale,
    boolean binary,
    double turn,
    boolean clutter) {
  enum Walls {
    SINGLE,
    OUTLINES,
    LOOSE_LINES,
    MULTILINES,
    HATCHED,
    HATCHED_OUTLINES,
    WIDE_POLYLINES
  }

  enum Symbol {
    ARC,
    BULGE,
    CHORDS,
    LOOSE_CHORDS,
    /** A door that swings both ways. */
    HALF_CIRCLE,
    /** The half circle of a door that opens flat against its wall. */
    FOLDED_BACK
  }

  record Layers(String wall, String hatch, String column, String window, String door) {}

  /** {@code code} is the header's $INSUNITS. */
  record Scale(int code, double perMetre) {}

  private static final List<Scale> SCALES =
      List.of(
          new Scale(6, 1),
          new Scale(5, 100),
          new Scale(4, 1000),
          new Scale(1, 1 / 0.0254),
          new Scale(2, 1 / 0.3048),
          new Scale(21, 3937 / 1200.0));

  private static final List<Layers> LAYERS =
      List.of(
          new Layers("A-WALL", "A-WALL-PATT", "S-COLS", "A-GLAZ", "A-DOOR"),
          new Layers("Wände", "Wand Schraffur", "Stützen", "Fenster", "Türen"),
          new Layers("墙体", "墙体填充", "柱", "门窗", "门窗"),
          new Layers("Стены", "Стены", "Колонны", "Слой 3", "Двери"));

  /** Neighbouring seeds go through all kinds of wall and symbol; the rest is drawn at random. */
  static DrawingStyle of(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Walls walls = Walls.values()[Math.floorMod(seed, Walls.values().length)];
    Layers named = pick(LAYERS, random);
    String door = pick(List.of(named.door(), named.door(), named.wall(), "Pen 2", "0"), random);
    return new DrawingStyle(
        walls,
        walls == Walls.SINGLE ? 0 : random.nextInt(2, 21) / 20.0,
        Symbol.values()[Math.floorMod(seed, Symbol.values().length)],
        pick(List.of(0.0, 0.5, 1.0, random.nextInt(101) / 100.0), random),
        random.nextBoolean(),
        new Layers(named.wall(), named.hatch(), named.column(), named.window(), door),
        random.nextBoolean(),
        random.nextInt(4),
        pick(SCALES, random),
        random.nextInt(3) == 0,
        random.nextInt(3) == 0 ? 90 * random.nextInt(4) : random.nextInt(3600) / 10.0,
        random.nextBoolean());
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
