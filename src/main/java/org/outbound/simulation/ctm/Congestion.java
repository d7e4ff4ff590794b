package org.outbound.simulation.ctm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How full each cell is at the start of a step, and what that does to each class's speed. */
final class Congestion {
  /** What the classes of one gamma share, by cell. The values are worked out when asked for. */
  private record Curve(FundamentalDiagram[] diagram, double[] speed, double[] congestionFactor) {}

  /** By cell: those who have set off, and those who have yet to. */
  final double[] moving;

  final double[] standing;

  private final CellNetwork network;
  private final Parameters parameters;
  private final Curve[] curves;
  private final Map<Double, Curve> byGamma = new HashMap<>();
  private final Map<Double, FundamentalDiagram> diagrams = new HashMap<>();

  Congestion(CellNetwork network, Parameters parameters, List<SpeedClass> classes) {
    this.network = network;
    this.parameters = parameters;
    moving = new double[network.size()];
    standing = new double[network.size()];
    curves =
        classes.stream()
            .map(one -> byGamma.computeIfAbsent(one.gamma(), this::curve))
            .toArray(Curve[]::new);
  }

  void count(List<Stream> streams) {
    Arrays.fill(moving, 0);
    for (Stream stream : streams) {
      for (int cell = 0; cell < moving.length; cell++) {
        moving[cell] += stream.people[cell];
      }
    }
    byGamma.values().forEach(curve -> Arrays.fill(curve.speed(), -1));
  }

  /** Zero in a boundary cell. People who were placed closer than jam density count as a jam. */
  double density(int cell) {
    return Math.min(parameters.jamDensity(), (moving[cell] + standing[cell]) / network.area[cell]);
  }

  double room(int cell) {
    return Math.max(
        0, parameters.jamDensity() * network.area[cell] - moving[cell] - standing[cell]);
  }

  FundamentalDiagram diagram(int kind, int cell) {
    return curves[kind].diagram()[cell];
  }

  /** The dynamic floor field: the share of free speed that is left. */
  double speed(int kind, int cell) {
    return known(kind, cell).speed()[cell];
  }

  /**
   * The dynamic floor field's factor in the logit: exp(beta (speed - 1)), so 1 for an empty cell.
   */
  double congestionFactor(int kind, int cell) {
    return known(kind, cell).congestionFactor()[cell];
  }

  /** The class's curve, with this cell worked out. A speed of -1 marks a cell that is not. */
  private Curve known(int kind, int cell) {
    Curve curve = curves[kind];
    if (curve.speed()[cell] < 0) {
      double density = density(cell);
      // At the least gamma allowed, the curve is 1 to the last digit below this density.
      double speed = density < 1e-3 ? 1 : curve.diagram()[cell].speed(density);
      curve.speed()[cell] = speed;
      curve.congestionFactor()[cell] =
          speed == 1 ? 1 : StrictMath.exp(parameters.beta() * (speed - 1));
    }
    return curve;
  }

  private Curve curve(double gamma) {
    FundamentalDiagram[] byCell =
        network.cells.stream()
            .map(
                cell ->
                    diagrams.computeIfAbsent(
                        cell.gamma().orElse(gamma),
                        own -> new FundamentalDiagram(own, parameters.jamDensity())))
            .toArray(FundamentalDiagram[]::new);
    return new Curve(byCell, new double[byCell.length], new double[byCell.length]);
  }
}
