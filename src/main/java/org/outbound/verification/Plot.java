package org.outbound.verification;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A finding's share of a picture. Plots with one id are drawn together.
 *
 * @param id also names the file
 */
public record Plot(String id, String title, String xLabel, String yLabel, List<Curve> curves) {
  /** What a curve stands for. */
  public enum Kind {
    /** A result at a few points. */
    SAMPLES,
    /** A result at so many points that they are not marked. */
    LINE,
    /** Measured or published points. */
    REFERENCE,
    /** The outline of a measured range. */
    BAND
  }

  /** One point of a curve. */
  public record Point(double x, double y) {}

  /** One named series of points. */
  public record Curve(String name, Kind kind, List<Point> points) {}

  Plot(String id, String title, String xLabel, String yLabel) {
    this(id, title, xLabel, yLabel, List.of());
  }

  Plot with(String name, Kind kind, double[] x, double[] y) {
    return with(new Curve(name, kind, points(x, y).toList()));
  }

  Plot withBand(double[] x, double[] least, double[] most) {
    Stream<Point> back =
        IntStream.range(0, x.length)
            .map(i -> x.length - 1 - i)
            .mapToObj(i -> new Point(x[i], most[i]));
    return with(new Curve("band", Kind.BAND, Stream.concat(points(x, least), back).toList()));
  }

  /** With the other's curves too, but no name twice. */
  public Plot and(Plot other) {
    Plot both = this;
    for (Curve curve : other.curves) {
      if (curves.stream().noneMatch(own -> own.name().equals(curve.name()))) {
        both = both.with(curve);
      }
    }
    return both;
  }

  private Plot with(Curve curve) {
    return new Plot(
        id, title, xLabel, yLabel, Stream.concat(curves.stream(), Stream.of(curve)).toList());
  }

  private static Stream<Point> points(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToObj(i -> new Point(x[i], y[i]));
  }
}
