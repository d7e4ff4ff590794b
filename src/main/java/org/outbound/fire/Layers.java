package org.outbound.fire;

import java.util.Arrays;

/** The values at one height of a room that has an upper and a lower layer. */
final class Layers {
  final float[] times;
  final float[] values;

  Layers(float[] times, float[] values) {
    this.times = times;
    this.values = values;
  }

  /**
   * The values step from one layer's to the other's at the moment when the level between the layers
   * passes the head, which is seldom a stored time.
   */
  static Layers at(double head, float[] times, float[] level, float[] lower, float[] upper) {
    float[] at = new float[3 * times.length];
    float[] values = new float[at.length];
    int count = 0;
    for (int i = 0; i < times.length; i++) {
      float[] now = level[i] <= head ? upper : lower;
      if (i > 0 && (level[i - 1] <= head) != (level[i] <= head)) {
        float[] before = level[i - 1] <= head ? upper : lower;
        float share = (float) ((head - level[i - 1]) / (level[i] - level[i - 1]));
        float passes = times[i - 1] + share * (times[i] - times[i - 1]);
        float[] step = {Math.nextDown(passes), Math.max(passes, Math.nextUp(times[i - 1]))};
        for (int side = 0; side < 2; side++) {
          float[] layer = side == 0 ? before : now;
          if (step[side] > at[count - 1] && step[side] < times[i]) {
            at[count] = step[side];
            values[count++] = layer[i - 1] + share * (layer[i] - layer[i - 1]);
          }
        }
      }
      at[count] = times[i];
      values[count++] = Float.isFinite(level[i]) ? now[i] : Float.NaN;
    }
    return new Layers(Arrays.copyOf(at, count), Arrays.copyOf(values, count));
  }
}
