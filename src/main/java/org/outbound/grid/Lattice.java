package org.outbound.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Passage;
import org.outbound.layout.Side;

/**
 * The hexagonal packing of places to stand, each with up to six links. Links are decided by the
 * geometry, so walls may be as thin as they like. The cells of a region are numbered consecutively.
 * Link {@code 6 * cell + k} points {@code 60 * k} degrees from the u axis of its level's {@link
 * Axes}.
 */
public final class Lattice {
  public static final int DIRECTIONS = 6;
  public static final int WALL = -1;
  public static final int OUTSIDE = -2;

  final double spacing;

  /** By cell, side by side, since they are read together. */
  final double[] xy;

  final int[] region;
  final int[] firstCell;
  final int[] target;
  final @Nullable Crossing[] crossing;
  final float[] area;
  final float[] clearance;
  final float[] speedFactor;

  /** By level. */
  final List<HexPacking> packings;

  /** By the index of the passage at which a ride begins. */
  final Map<Integer, Arrival> arrivals = new HashMap<>();

  /** Where a ride ends, and the cells onto which people step there. */
  public record Arrival(Side side, List<Integer> cells) {}

  Lattice(double spacing, int[] firstCell, List<HexPacking> packings) {
    this.packings = packings;
    this.spacing = spacing;
    this.firstCell = firstCell;
    int size = firstCell[firstCell.length - 1];
    xy = new double[2 * size];
    region = new int[size];
    target = new int[DIRECTIONS * size];
    crossing = new Crossing[DIRECTIONS * size];
    area = new float[size];
    clearance = new float[size];
    speedFactor = new float[size];
  }

  public int size() {
    return region.length;
  }

  /** Metres between neighbours. */
  public double spacing() {
    return spacing;
  }

  public HexPacking packing(int level) {
    return packings.get(level);
  }

  /** Null unless the passage begins a ride that somebody can step off. */
  public @Nullable Arrival arrival(Passage boarding) {
    return arrivals.get(boarding.index());
  }

  public double x(int cell) {
    return xy[2 * cell];
  }

  public double y(int cell) {
    return xy[2 * cell + 1];
  }

  public Coordinate at(int cell) {
    return new Coordinate(x(cell), y(cell));
  }

  public int region(int cell) {
    return region[cell];
  }

  /** A region's cells end where those of the next index begin. */
  public int firstCell(int regionIndex) {
    return firstCell[regionIndex];
  }

  /** The cell that a link leads to, or {@link #WALL} or {@link #OUTSIDE}. */
  public int target(int link) {
    return target[link];
  }

  public @Nullable Crossing crossing(int link) {
    return crossing[link];
  }

  /** The link that leads back from the far end of this one, or -1. */
  public int reverse(int link) {
    int far = target[link];
    for (int turn = 3; far >= 0 && turn < 3 + DIRECTIONS; turn++) {
      int back = DIRECTIONS * far + (link + turn) % DIRECTIONS;
      if (target[back] == link / DIRECTIONS) {
        return back;
      }
    }
    return -1;
  }

  /** Square metres of floor that the cell stands for; near a wall this differs from a hexagon. */
  public double area(int cell) {
    return area[cell];
  }

  /** Metres to the nearest wall, up to one spacing. */
  public double clearance(int cell) {
    return clearance[cell];
  }

  /** That of the slowest zone over the cell; 1 outside zones and on stairs. */
  public double speedFactor(int cell) {
    return speedFactor[cell];
  }
}
