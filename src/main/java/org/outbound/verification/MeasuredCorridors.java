package org.outbound.verification;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.building.Building;
import org.outbound.evaluation.ModelKind;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CtmModel;

/** Each model beside the measured speeds, in corridors as wide as those of the experiments. */
final class MeasuredCorridors {
  /** Metres per second, at every density and for every model. */
  private static final double TOLERANCE = 0.15;

  /** Metres: the width in the file, and the stretch that is measured. */
  private static final double DRAWN_WIDTH = 3;

  private static final double LEFT = 70;
  private static final double RIGHT = 170;

  /** Seconds at which the measurement starts and ends. */
  private static final double FROM = 10;

  private static final double TO = 40;

  private MeasuredCorridors() {}

  static List<Finding> of(ModelKind model) {
    Scenario twoWays = Cases.load("measured-corridor");
    Scenario oneWay = twoWays.withGroups(twoWays.groups().subList(0, 1));
    return List.of(
        compare(model, "one way", "3 and 1.8 m wide", oneWay, Measurements.ONE_WAY),
        compare(model, "both ways", "3.6 m wide", twoWays, Measurements.TWO_WAYS));
  }

  /** Metres per second in the middle of an evenly filled corridor, over the first seeds. */
  static double speed(ModelKind model, Scenario corridor, double density, int runs) {
    Scenario filled = Cases.filled(corridor, density);
    return model == ModelKind.CTM
        ? fluidSpeed(filled)
        : Trial.runs(filled, model::setUp, runs, TO)
            .mapToDouble(run -> run.speed(LEFT, RIGHT, FROM, TO))
            .average()
            .orElseThrow();
  }

  private static Finding compare(
      ModelKind model,
      String way,
      String widths,
      Scenario corridor,
      List<Measurements.Speed> points) {
    // One run of the anticipation model costs more than five of an automaton.
    int runs = model == ModelKind.ANTICIPATION ? 1 : Trial.RUNS;
    double[] densities = points.stream().mapToDouble(Measurements.Speed::density).toArray();
    double[] measured = points.stream().mapToDouble(Measurements.Speed::speed).toArray();
    double[] got =
        points.stream()
            .mapToDouble(point -> speed(model, at(corridor, point.width()), point.density(), runs))
            .toArray();
    double[] errors =
        IntStream.range(0, got.length).mapToDouble(i -> measured[i] - got[i]).toArray();
    Plot plot =
        new Plot(
                way.replace(' ', '-'),
                "Speed against density, " + way,
                "People per m²",
                "Speed, m/s")
            .with("measured", Plot.Kind.REFERENCE, densities, measured)
            .with(model.key(), Plot.Kind.SAMPLES, densities, got);
    return Finding.measured(
            "Corridors",
            Text.format(
                "Speed at %.2f to %.2f people/m2, %s",
                densities[0], densities[densities.length - 1], widths),
            Finding.list(2, measured) + " m/s",
            Finding.list(2, got) + " m/s",
            TOLERANCE + " m/s each",
            Miss.beyond(TOLERANCE, Miss.Unit.SPEED, errors))
        .as(way + ", " + model.key())
        .with(plot);
  }

  private static Scenario at(Scenario corridor, double width) {
    return corridor.transformed(
        AffineTransformation.scaleInstance(1, width / DRAWN_WIDTH)::transform);
  }

  /**
   * A fluid has no tracks. Its speed is the eastward group's flow through the measured stretch over
   * that group's people per metre there.
   */
  private static double fluidSpeed(Scenario filled) {
    Building building = new Building(filled);
    CtmModel model = new CtmModel(building);
    double metres = 0;
    double personSeconds = 0;
    for (int seed = 1; seed <= Trial.RUNS; seed++) {
      CtmModel.Spread before = model.spread(building.draw(seed), 0, FROM);
      CtmModel.Spread after = model.spread(building.draw(seed), 0, TO);
      for (int cell = 0; cell < model.cells().count(); cell++) {
        double x = building.frame().toUser(model.cells().centre(cell)).x;
        double gained = after.people()[cell] - before.people()[cell];
        // Those who have gone east of a point have passed it; those who are out count as at RIGHT.
        metres += gained * (Math.max(LEFT, Math.min(RIGHT, x)) - RIGHT);
        if (x >= LEFT && x < RIGHT) {
          personSeconds += (before.people()[cell] + gained / 2) * (after.time() - before.time());
        }
      }
    }
    return metres / personSeconds;
  }
}
