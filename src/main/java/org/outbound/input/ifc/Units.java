package org.outbound.input.ifc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.outbound.scenario.InputException;

/**
 * The units that the project lists.
 *
 * @param metres in one unit of length
 * @param radians in one unit of angle
 * @param squareMetres in one unit of area
 */
record Units(double metres, double radians, double squareMetres) {
  private static final Map<String, Double> PREFIXES =
      Map.of(
          "", 1.0, "KILO", 1e3, "HECTO", 1e2, "DECA", 10.0, "DECI", 0.1, "CENTI", 0.01, "MILLI",
          1e-3, "MICRO", 1e-6);

  /** {@code metres} is the user's word, if any. */
  static Units of(Entity project, OptionalDouble metres) {
    List<Entity> listed = project.optional(8).map(units -> units.entities(0)).orElse(List.of());
    return new Units(
        metres.orElseGet(
            () ->
                find(listed, "LENGTHUNIT")
                    .orElseThrow(
                        () ->
                            new InputException(
                                "Its IfcProject names no unit of length. Give --unit."))),
        find(listed, "PLANEANGLEUNIT").orElse(1.0),
        find(listed, "AREAUNIT").orElse(1.0));
  }

  private static Optional<Double> find(List<Entity> listed, String kind) {
    return listed.stream()
        .filter(unit -> unit.word(1).equals(kind))
        .findFirst()
        .map(unit -> size(unit, 0));
  }

  private static double size(Entity unit, int depth) {
    double size =
        unit.type.equals("IFCSIUNIT")
            ? Math.pow(
                PREFIXES.getOrDefault(unit.word(2), 0.0),
                unit.word(3).equals("SQUARE_METRE") ? 2 : 1)
            : unit.entity(3).number(0) * size(unit.entity(3).entity(1), unit.deeper(depth));
    if (!(size > 1e-13 && size < 1e7)) {
      throw unit.fault("is no unit in which a building is measured");
    }
    return size;
  }
}
