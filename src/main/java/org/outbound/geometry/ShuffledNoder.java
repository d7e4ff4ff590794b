package org.outbound.geometry;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;

/**
 * JTS's snap rounding, given many lines in a seeded random order. Its tree of vertices is not
 * balanced, so columns that come row by row would make it deep, and the work more than linear.
 */
public final class ShuffledNoder implements Noder {
  private static final int FEW_LINES = 200;

  private final Noder noder;

  public ShuffledNoder(PrecisionModel grid) {
    noder = new SnapRoundingNoder(grid);
  }

  @Override
  @SuppressWarnings("rawtypes")
  public void computeNodes(Collection lines) {
    List<Object> order = new ArrayList<>((Collection<?>) lines);
    if (order.size() > FEW_LINES) {
      Collections.shuffle(order, new Random(1));
    }
    noder.computeNodes(order);
  }

  @Override
  public Collection<?> getNodedSubstrings() {
    return noder.getNodedSubstrings();
  }
}
