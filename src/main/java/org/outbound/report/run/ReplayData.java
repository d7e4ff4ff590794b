package org.outbound.report.run;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.outbound.analysis.Tracks;

/**
 * Packs tracks for replay.js. For each person: their first frame, their number of frames, and for
 * each frame the change in x (doubled, plus one if a new level follows) and in y. All are zigzag
 * varints; the whole is deflated and in Base64.
 */
public final class ReplayData {
  /** Metres per unit. */
  static final double UNIT = 0.05;

  /** The level of somebody in a lift or on an escalator. */
  private static final int RIDING = -1;

  private byte[] bytes = new byte[1 << 16];
  private int size;

  private ReplayData() {}

  public static String of(Tracks tracks) {
    ReplayData data = new ReplayData();
    tracks.all().forEach(data::add);
    return data.packed();
  }

  /** Any numbers, packed in the same way. */
  static String of(IntStream numbers) {
    ReplayData data = new ReplayData();
    numbers.forEachOrdered(data::add);
    return data.packed();
  }

  private String packed() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(bytes, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  private void add(Tracks.Track track) {
    add(track.first());
    add(track.end() - track.first());
    int level = 0;
    int x = 0;
    int y = 0;
    for (int frame = track.first(); frame < track.end(); frame++) {
      int dx = (int) Math.round(track.x(frame) / UNIT) - x;
      int dy = (int) Math.round(track.y(frame) / UNIT) - y;
      int now = track.state(frame) == Tracks.State.RIDING ? RIDING : track.level(frame);
      add(2 * dx + (now == level ? 0 : 1));
      if (now != level) {
        level = now;
        add(level);
      }
      add(dy);
      x += dx;
      y += dy;
    }
  }

  private void add(int number) {
    if (size + 5 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    int left = number << 1 ^ number >> 31;
    for (; left >>> 7 != 0; left >>>= 7) {
      bytes[size++] = (byte) (left | 0x80);
    }
    bytes[size++] = (byte) left;
  }
}
