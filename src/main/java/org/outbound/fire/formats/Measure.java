package org.outbound.fire.formats;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/**
 * Turns a fire model's quantity into a hazard in our unit.
 *
 * @param rank of two measures of one hazard, the one with the lower rank tells more
 * @param floor for visibility, the extinction coefficient at its cap; otherwise 0
 * @param caveat a sentence on what the conversion assumes, or empty
 */
public record Measure(
    Hazard hazard, int rank, double scale, double shift, double floor, String caveat) {
  private record Gas(Hazard hazard, double gramsPerMole, String names) {}

  private static final List<Gas> GASES =
      List.of(
          new Gas(Hazard.CO, 28.010, "CARBON MONOXIDE|CO"),
          new Gas(Hazard.CO2, 44.010, "CARBON DIOXIDE|CO2"),
          new Gas(Hazard.O2, 31.999, "OXYGEN|O2"),
          new Gas(Hazard.HCN, 27.025, "HYDROGEN CYANIDE|HCN"),
          new Gas(Hazard.NOX, 30.006, "NITRIC OXIDE|NO"),
          new Gas(Hazard.NOX, 46.006, "NITROGEN DIOXIDE|NO2"));

  private static final double AIR_GRAMS_PER_MOLE = 28.96;

  /** Kilograms in a cubic metre at 20 °C. Hot smoke is lighter, so this overstates it. */
  private static final double AIR_DENSITY = 1.2;

  private static final Map<String, Double> SHARES =
      Map.of("mol/mol", 1.0, "molfrac", 1.0, "ppm", 1e-6, "%", 0.01, "mol%", 0.01, "vol%", 0.01);
  private static final Map<String, Double> MASS_SHARES = Map.of("kg/kg", 1.0, "massfrac", 1.0);
  private static final Map<String, Double> DENSITIES =
      Map.of("kg/m3", 1.0, "g/m3", 1e-3, "mg/m3", 1e-6);

  /** Empty for a quantity that is no hazard, or whose unit is not known. */
  public static Optional<Measure> of(String quantity, String unit, Optics optics) {
    String name = plain(quantity);
    String per = unit.toLowerCase(Locale.ROOT).replaceAll("[\\s_^°]", "");
    return hazardOf(quantity)
        .flatMap(
            hazard ->
                switch (hazard) {
                  case EXTINCTION -> smoke(name, per, optics);
                  case TEMPERATURE -> temperature(per);
                  case RADIATION -> radiation(name, per);
                  default -> gas(name).flatMap(gas -> gas(gas, per));
                });
  }

  /** What a quantity's name says that it measures. FDS 5 has its names in lower case. */
  public static Optional<Hazard> hazardOf(String quantity) {
    String name = plain(quantity);
    if (name.matches(
        "(.* )?(EXTINCTION COEFFICIENT|OPTICAL DENSITY|VISIBILITY)|(SOOT|SMOKE)( DENSITY| MASS FRACTION)?")) {
      return Optional.of(Hazard.EXTINCTION);
    }
    return switch (name) {
      case "TEMPERATURE", "THERMOCOUPLE" -> Optional.of(Hazard.TEMPERATURE);
      case "INTEGRATED INTENSITY", "RADIANT INTENSITY", "RADIATIVE HEAT FLUX GAS" ->
          Optional.of(Hazard.RADIATION);
      default -> gas(name).map(Gas::hazard);
    };
  }

  private static String plain(String quantity) {
    return quantity.toUpperCase(Locale.ROOT).replaceAll("[\\s_]+", " ").strip();
  }

  private static Optional<Gas> gas(String name) {
    String species = name.replaceFirst(" (VOLUME FRACTION|MASS FRACTION|DENSITY)$", "");
    return GASES.stream().filter(gas -> species.matches(gas.names())).findFirst();
  }

  private static Optional<Measure> gas(Gas gas, String unit) {
    double whole = gas.hazard().unit().equals("ppm") ? 1e6 : 100;
    double byMass = whole * AIR_GRAMS_PER_MOLE / gas.gramsPerMole();
    String both =
        gas.hazard() == Hazard.NOX ? "Of NO and NO2 only one counts, and not their sum." : "";
    return scaled(SHARES, unit, gas.hazard(), 0, whole, both)
        .or(
            () ->
                scaled(
                    MASS_SHARES,
                    unit,
                    gas.hazard(),
                    1,
                    byMass,
                    "Mass fractions of gases are converted with the molar mass of air."));
  }

  private static Optional<Measure> smoke(String name, String unit, Optics optics) {
    Hazard smoke = Hazard.EXTINCTION;
    if (name.endsWith("EXTINCTION COEFFICIENT")) {
      return scaled(Map.of("1/m", 1.0), unit, smoke, 0, 1, "");
    }
    if (name.endsWith("VISIBILITY")) {
      String caveat =
          optics.isKnown()
              ? Text.format(
                  "FDS's visibility is read as %s / K up to %s m, as its input has it.",
                  Text.number(optics.factor()), Text.number(optics.cap()))
              : "FDS's visibility is taken to be 3 / K up to 30 m. If the run had another VISIBILITY_FACTOR, put its input beside the index, or the smoke is misjudged.";
      return Optional.of(
              new Measure(smoke, 3, optics.factor(), 0, optics.factor() / optics.cap(), caveat))
          .filter(any -> unit.equals("m"));
    }
    String soot =
        Text.format("Soot is converted to smoke with %s m²/kg", Text.number(optics.perMass()));
    return scaled(
            name.endsWith("OPTICAL DENSITY") ? Map.of("1/m", 1.0) : Map.of(),
            unit,
            smoke,
            1,
            Math.log(10),
            "")
        .or(() -> scaled(DENSITIES, unit, smoke, 2, optics.perMass(), soot + "."))
        .or(
            () ->
                scaled(
                    MASS_SHARES,
                    unit,
                    smoke,
                    4,
                    optics.perMass() * AIR_DENSITY,
                    soot + " and the density of cold air, which overstates hot smoke."));
  }

  private static Optional<Measure> temperature(String unit) {
    return switch (unit) {
      case "c" -> Optional.of(new Measure(Hazard.TEMPERATURE, 0, 1, 0, 0, ""));
      case "k" -> Optional.of(new Measure(Hazard.TEMPERATURE, 0, 1, -273.15, 0, ""));
      case "f" -> Optional.of(new Measure(Hazard.TEMPERATURE, 0, 1 / 1.8, -32 / 1.8, 0, ""));
      default -> Optional.empty();
    };
  }

  private static Optional<Measure> radiation(String name, String unit) {
    Map<String, Double> units = Map.of("kw/m2", 1.0, "w/m2", 1e-3);
    return name.endsWith("INTENSITY")
        ? scaled(
            units,
            unit,
            Hazard.RADIATION,
            1,
            0.25,
            "Radiation is a quarter of the integrated intensity, which is the mean over all directions. Somebody who faces the flames receives more.")
        : scaled(units, unit, Hazard.RADIATION, 0, 1, "");
  }

  private static Optional<Measure> scaled(
      Map<String, Double> units, String unit, Hazard hazard, int rank, double by, String caveat) {
    return Optional.ofNullable(units.get(unit))
        .map(size -> new Measure(hazard, rank, size * by, 0, 0, caveat));
  }

  /** Whether a lower stored value is the worse one. */
  public boolean falls() {
    return floor > 0 || hazard == Hazard.O2;
  }

  /** In our unit, and within what is possible. NaN for what is no finite number. */
  public float convert(double stored) {
    double value = floor > 0 ? scale / Math.max(0, stored) : stored * scale + shift;
    double least = hazard == Hazard.TEMPERATURE ? -273.15 : 0;
    return Double.isFinite(stored)
        ? (float) Math.max(least, Math.min(hazard.most(), value))
        : Float.NaN;
  }
}
