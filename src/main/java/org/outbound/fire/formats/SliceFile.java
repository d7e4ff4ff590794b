package org.outbound.fire.formats;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.outbound.scenario.InputException;
import org.outbound.work.Cancellation;

/**
 * An {@code .sf} file: Fortran records, each between two copies of its length. Compilers differ in
 * the byte order, and in whether a length takes four bytes or eight.
 */
public final class SliceFile {
  /** Values at one height of one slice. */
  private static final int MOST_VALUES = 16_000_000;

  private static final int MOST_FRAMES = 1_000_000;

  /** The header's three texts have 30 characters each, and its whole length is under this. */
  private static final int HEADER = 1024;

  private static final int SHORTEST_HEADER = 146;

  /** Takes the values at one height, x fastest. The array is used again for the next frame. */
  public interface Reader {
    void frame(int frame, float[] values);
  }

  /** The seconds of the whole frames, ascending, and which frames of the file these are. */
  public static final class Frames {
    public final float[] times;

    /** Whether something other than a whole frame follows them. */
    public final boolean isCutOff;

    private final int[] stored;

    private Frames(float[] times, int[] stored, boolean isCutOff) {
      this.times = times;
      this.stored = stored;
      this.isCutOff = isCutOff;
    }
  }

  public final Span span;
  private final Path file;
  private final ByteOrder order;
  private final int marker;
  private final int start;

  private SliceFile(Path file, Span span, ByteOrder order, int marker, int start) {
    this.file = file;
    this.span = span;
    this.order = order;
    this.marker = marker;
    this.start = start;
  }

  /**
   * Reads the header. Empty if the file ends within it.
   *
   * @throws InputException if it is no slice of that mesh
   */
  public static Optional<SliceFile> open(FdsIndex.Slice slice) {
    byte[] head;
    try (RandomAccessFile in = new RandomAccessFile(slice.file().toFile(), "r")) {
      head = new byte[(int) Math.min(HEADER, in.length())];
      in.readFully(head);
    } catch (IOException e) {
      throw Lines.unreadable(slice.file());
    }
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      for (int marker : new int[] {Integer.BYTES, Long.BYTES}) {
        Optional<SliceFile> found =
            header(slice.file(), ByteBuffer.wrap(head).order(order), marker);
        if (found.isPresent()) {
          found.get().requireFit(slice);
          return found;
        }
      }
    }
    if (head.length < SHORTEST_HEADER) {
      return Optional.empty();
    }
    throw new InputException(
        "%s does not start as a slice file of FDS does. Copy it again from the fire run, as a binary file.",
        Lines.name(slice.file()));
  }

  private static Optional<SliceFile> header(Path file, ByteBuffer head, int marker) {
    int at = 0;
    long length = 0;
    for (int record = 0; record < 4; record++) {
      length = at + marker <= head.limit() ? length(head, at, marker) : 0;
      if (length <= 0
          || length > head.limit() - at - 2L * marker
          || length(head, at + marker + (int) length, marker) != length) {
        return Optional.empty();
      }
      at += (int) length + 2 * marker;
    }
    if (length < 6 * Integer.BYTES) {
      return Optional.empty();
    }
    List<Integer> bounds = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      bounds.add(head.getInt(at - marker - (int) length + i * Integer.BYTES));
    }
    return Optional.of(new SliceFile(file, new Span(bounds), head.order(), marker, at));
  }

  private static long length(ByteBuffer bytes, int at, int marker) {
    return marker == Long.BYTES ? bytes.getLong(at) : bytes.getInt(at);
  }

  private void requireFit(FdsIndex.Slice slice) {
    if (!span.fits(slice.mesh()) || !slice.span().orElse(span).equals(span)) {
      throw new InputException(
          "%s covers other cells than the index says, so the two are of different runs. Copy both again from one fire run.",
          Lines.name(file));
    }
    if ((long) span.count(0) * span.count(1) > MOST_VALUES) {
      throw new InputException(
          "%s has more than %,d values at one height, which is the limit. Split the mesh, or the slice.",
          Lines.name(file), MOST_VALUES);
    }
  }

  /** Finds the frames. After a restart, the later run's frames replace those that it repeats. */
  public Frames frames() {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long whole = (in.length() - start) / frameBytes();
      if (whole > MOST_FRAMES) {
        throw new InputException(
            "%s has more than %,d frames, which is the limit. Raise DT_SLCF in FDS.",
            Lines.name(file), MOST_FRAMES);
      }
      float[] times = new float[(int) whole];
      int[] stored = new int[times.length];
      ByteBuffer bytes = ByteBuffer.allocate(4 * marker + Float.BYTES).order(order);
      int count = 0;
      int frame = 0;
      for (; frame < whole; frame++) {
        Cancellation.check();
        float time = time(in, frame, bytes);
        if (!Float.isFinite(time)) {
          break;
        }
        while (count > 0 && times[count - 1] >= time) {
          count--;
        }
        times[count] = time;
        stored[count++] = frame;
      }
      return new Frames(
          Arrays.copyOf(times, count), stored, start + frame * frameBytes() != in.length());
    } catch (IOException e) {
      throw Lines.unreadable(file);
    }
  }

  /** NaN unless all four lengths of the frame are right. */
  private float time(RandomAccessFile in, int frame, ByteBuffer bytes) throws IOException {
    int lead = 3 * marker + Float.BYTES;
    in.seek(start + frame * frameBytes());
    in.readFully(bytes.array(), 0, lead);
    in.seek(start + (frame + 1) * frameBytes() - marker);
    in.readFully(bytes.array(), lead, marker);
    boolean isSound =
        length(bytes, 0, marker) == Float.BYTES
            && length(bytes, marker + Float.BYTES, marker) == Float.BYTES
            && length(bytes, lead - marker, marker) == valueBytes()
            && length(bytes, lead, marker) == valueBytes();
    return isSound ? bytes.getFloat(marker) : Float.NaN;
  }

  /** Streams the values with the index k, and skips the rest of a 3-D slice. */
  public void read(Frames frames, int k, Reader reader) {
    if (frames.times.length == 0) {
      return;
    }
    float[] values = new float[span.count(0) * span.count(1)];
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(order);
    long within = 3L * marker + Float.BYTES + (long) (k - span.first(2)) * bytes.capacity();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (int frame = 0; frame < frames.times.length; frame++) {
        Cancellation.check();
        in.seek(start + frames.stored[frame] * frameBytes() + within);
        in.readFully(bytes.array());
        bytes.asFloatBuffer().get(values);
        reader.frame(frame, values);
      }
    } catch (IOException e) {
      throw Lines.unreadable(file);
    }
  }

  private long valueBytes() {
    return (long) Float.BYTES * span.count(0) * span.count(1) * span.count(2);
  }

  private long frameBytes() {
    return 4L * marker + Float.BYTES + valueBytes();
  }
}
