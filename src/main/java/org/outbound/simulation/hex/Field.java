package org.outbound.simulation.hex;

/**
 * The attraction of one target over a range of cells. For each cell it holds what a step needs,
 * side by side: the heading, which links lead closer, and where to look for the crowd ahead.
 */
final class Field {
  private static final int STRIDE = 6;
  private static final int LINKS = 0x3f;

  final int firstCell;
  private final int size;
  private final int[] table;

  Field(int firstCell, int size) {
    this.firstCell = firstCell;
    this.size = size;
    table = new int[STRIDE * size];
    for (int cell = firstCell; cell < firstCell + size; cell++) {
      setEffort(cell, Float.POSITIVE_INFINITY);
    }
  }

  void setEffort(int cell, float effort) {
    table[at(cell) + 5] = Float.floatToRawIntBits(effort);
  }

  /** What is left to the target. */
  float effort(int cell) {
    return Float.intBitsToFloat(table[at(cell) + 5]);
  }

  void setLinks(int cell, int heading, int closer, int level, int laneTurn, double slowness) {
    table[at(cell)] = heading | closer << 8 | level << 14 | laneTurn << 24;
    table[at(cell) + 1] = Float.floatToRawIntBits((float) slowness);
  }

  /** {@code self} is how many of the two neighbourhoods contain the cell itself. */
  void setLookout(int cell, int near, int far, int self, float area) {
    table[at(cell)] |= self << 20;
    table[at(cell) + 2] = near;
    table[at(cell) + 3] = far;
    table[at(cell) + 4] = Float.floatToRawIntBits(Terrain.DENSITY_STEPS / area);
  }

  boolean covers(int cell) {
    return cell >= firstCell && cell < firstCell + size;
  }

  /** Whether the target can be reached from the cell. */
  boolean leadsFrom(int cell) {
    return covers(cell) && closer(cell) != 0;
  }

  int heading(int cell) {
    return table[at(cell)] & 0xff;
  }

  /** A bit for each direction that leads closer. */
  int closer(int cell) {
    return table[at(cell)] >> 8 & LINKS;
  }

  /** A bit for each direction that loses little ground. */
  int sideways(int cell) {
    return table[at(cell)] >> 14 & LINKS;
  }

  /** The headings by which to turn left to keep one's distance from the corner ahead. */
  int laneTurn(int cell) {
    return table[at(cell)] >> 24;
  }

  float slowness(int cell) {
    return Float.intBitsToFloat(table[at(cell) + 1]);
  }

  /** The density ahead of someone in the cell, given the people in each neighbourhood. */
  float densityAhead(int cell, byte[] people) {
    int at = at(cell);
    return (people[table[at + 2]] + people[table[at + 3]] - (table[at] >> 20 & 0xf))
        * Float.intBitsToFloat(table[at + 4]);
  }

  private int at(int cell) {
    return STRIDE * (cell - firstCell);
  }
}
