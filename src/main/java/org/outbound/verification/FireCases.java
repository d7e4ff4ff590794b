package org.outbound.verification;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.SmokeLaw;
import org.outbound.simulation.Harm;
import org.outbound.simulation.hex.HexModel;

/** Cases about smoke and toxic gases. */
final class FireCases {
  /**
   * CO in ppm, CO2 and O2 in %, and the seconds to a dose of 1 in FDS 6.10.1, as pyFDS-Evac's
   * manual reports them.
   */
  private static final double[][] MIXTURES = {
    {1000, 2, 15, 981.7}, {0, 0, 12, 1666.5}, {1000, 0, 21, 1692.7}, {1000, 3.43, 21, 846.5}
  };

  private static final double TOLERANCE = 0.01;

  private FireCases() {}

  static List<Finding> all() {
    return List.of(
        slowing(SmokeLaw.FRIDOLF, 100 / (1.25 - 0.34)),
        slowing(SmokeLaw.FDS_EVAC, 100 / (1.25 * (1 - 0.057 / 0.706))),
        incapacitation(),
        doses());
  }

  private static Finding slowing(SmokeLaw law, double expected) {
    Scenario smoke = Cases.load("smoke");
    Fire fire = smoke.fire().orElseThrow();
    return Finding.timed(
            "ISO 18",
            "100 m at 1.25 m/s through smoke of 1/m, by the law " + law.key(),
            expected,
            1,
            Trial.run(with(smoke, fire.zones(), law)).lastOut())
        .as(law.key());
  }

  private static Finding incapacitation() {
    double[] expected = Arrays.stream(MIXTURES).mapToDouble(mixture -> mixture[3]).toArray();
    double[] got =
        Arrays.stream(MIXTURES)
            .map(
                mixture ->
                    harm(
                        Map.of(
                            Hazard.CO, mixture[0], Hazard.CO2, mixture[1], Hazard.O2, mixture[2]),
                        Double.POSITIVE_INFINITY))
            .mapToDouble(
                harm ->
                    harm.incapacitated().stream()
                        .mapToDouble(Harm.Collapse::time)
                        .findFirst()
                        .orElse(Double.NaN))
            .toArray();
    return Finding.judged(
            "ISO 19",
            "Time to a dose of 1 in four mixtures of CO, CO2 and O2, against FDS",
            Finding.list(1, expected) + " s",
            Finding.list(1, got) + " s",
            "1%",
            agree(expected, got))
        .as("times");
  }

  /** Two mixtures of FDS's verification case FED_FIC. */
  private static Finding doses() {
    double[] expected = {0.5994, 0.9740};
    double[] got =
        Stream.of(
                Map.of(Hazard.CO, 3241.86, Hazard.CO2, 3.4306, Hazard.O2, 9.7727),
                Map.of(
                    Hazard.CO,
                    2455.82,
                    Hazard.HCN,
                    265.33,
                    Hazard.NOX,
                    134.87,
                    Hazard.CO2,
                    1.9189,
                    Hazard.O2,
                    9.0218))
            .mapToDouble(air -> harm(air, 99.5).maxDose())
            .toArray();
    return Finding.judged(
            "ISO 19",
            "Dose after 100 s without and with HCN and NO, against FDS",
            Finding.list(4, expected),
            Finding.list(4, got),
            "1%",
            agree(expected, got))
        .as("doses");
  }

  private static boolean agree(double[] expected, double[] got) {
    return IntStream.range(0, got.length)
        .allMatch(i -> Math.abs(got[i] / expected[i] - 1) <= TOLERANCE);
  }

  /** A breath lasts a second, and counts once it has begun. */
  private static Harm harm(Map<Hazard, Double> air, double until) {
    Scenario room = Cases.load("gases");
    Fire.Conditions all = room.fire().orElseThrow().zones().get(0);
    Map<Hazard, List<Double>> values = new EnumMap<>(Hazard.class);
    air.forEach((hazard, value) -> values.put(hazard, List.of(value)));
    Scenario filled =
        with(
            room,
            List.of(
                new Fire.Conditions(all.floor(), all.shape(), all.stairway(), all.times(), values)),
            SmokeLaw.NONE);
    return new Trial(filled, HexModel::new, 1, until).outcome().harm();
  }

  private static Scenario with(Scenario scenario, List<Fire.Conditions> zones, SmokeLaw law) {
    Fire fire = scenario.fire().orElseThrow();
    return scenario.withFire(
        Optional.of(
            new Fire(
                fire.output(),
                zones,
                fire.clearElsewhere(),
                fire.limits(),
                law,
                fire.turnsBack(),
                fire.incapacitation())));
  }
}
