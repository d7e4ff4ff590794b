package org.outbound.fire;

import java.util.Arrays;
import org.outbound.fire.formats.Measure;
import org.outbound.fire.formats.SliceFile;

/**
 * Collects the worst value of each square from a slice's frames. With a stride over 1 only every so
 * many times are kept. Each then has the worst of all frames between its two neighbours, so that
 * the curve is never better than the full one.
 */
final class SliceCurves implements SliceFile.Reader {
  private final Measure measure;
  private final int[][] samples;
  private final float[] times;
  private final int stride;
  private final float[] kept;

  /** By square and kept time. */
  private final float[][] values;

  /** By square: the frames before the first that holds no number. */
  private final int[] sound;

  SliceCurves(Measure measure, int[][] samples, float[] times, int stride) {
    this.measure = measure;
    this.samples = samples;
    this.times = times;
    this.stride = stride;
    kept = new float[after(times.length - 1) + 1];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = times[Math.min(times.length - 1, i * stride)];
    }
    values = new float[samples.length][kept.length];
    sound = new int[samples.length];
    for (float[] own : values) {
      Arrays.fill(own, Float.NaN);
    }
  }

  /** The first kept time at the frame or after it. */
  private int after(int frame) {
    return (frame + stride - 1) / stride;
  }

  @Override
  public void frame(int frame, float[] stored) {
    int first = stride == 1 ? frame : Math.max(0, after(frame) - 1);
    int last = stride == 1 ? frame : Math.min(kept.length - 1, frame / stride + 1);
    float sign = measure.falls() ? -1 : 1;
    for (int square = 0; square < samples.length; square++) {
      float worst = Float.NEGATIVE_INFINITY;
      for (int position : samples[square]) {
        // The product is NaN for an infinite value, and Math.max keeps a NaN.
        worst = Math.max(worst, sign * stored[position] + 0 * stored[position]);
      }
      float value = measure.convert(sign * worst);
      if (sound[square] == frame && !Float.isNaN(value)) {
        sound[square]++;
        float[] own = values[square];
        for (int i = first; i <= last; i++) {
          own[i] = Float.isNaN(own[i]) ? value : (float) measure.hazard().worse(own[i], value);
        }
      }
    }
  }

  boolean isWhole(int square) {
    return sound[square] == times.length;
  }

  /** Its data end before the first value that is no number, and hold from there. */
  Curve curve(int square, Reading reading) {
    float[] own = values[square];
    for (int i = 0; i < own.length; i++) {
      if (Float.isNaN(own[i])) {
        own[i] = i == 0 ? (float) measure.hazard().clean() : own[i - 1];
      }
    }
    reading.uncap(measure, own);
    return new Curve(
        kept, own, sound[square] == 0 ? Double.NEGATIVE_INFINITY : times[sound[square] - 1]);
  }
}
