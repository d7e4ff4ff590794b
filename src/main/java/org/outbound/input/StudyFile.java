package org.outbound.input;

import java.util.List;
import java.util.Optional;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Text;

/**
 * What a study file asks for.
 *
 * @param samples the size of the Latin hypercube; 0 for a grid
 * @param notes what had to be guessed to read the file
 */
public record StudyFile(
    String name,
    Scenario scenario,
    List<Factor> factors,
    int samples,
    Optional<Search> search,
    List<String> notes) {
  /**
   * A parameter and its values. In a hypercube, two values may be the ends of a continuous range.
   */
  public record Factor(StudyParameter parameter, List<String> values, boolean continuous) {
    public boolean isNumeric() {
      return values.stream().mapToDouble(Json::decimal).allMatch(Double::isFinite);
    }

    /** The value that lies a share (0 to below 1) of the way through the list or the range. */
    public String at(double share) {
      if (!continuous) {
        return values.get((int) (share * values.size()));
      }
      double from = Double.parseDouble(values.get(0));
      double to = Double.parseDouble(values.get(1));
      return parameter.isWhole()
          ? StudyParameter.plain(Math.floor(from + share * (to - from + 1)))
          : between(from, to, share);
    }
  }

  /**
   * A search for the hardest value that meets the available time.
   *
   * @param values from the safest (widest, fewest people) to the hardest
   */
  public record Search(StudyParameter parameter, List<String> values, boolean guided) {}

  /** Rounded to a thousandth of the range or finer, so that tables stay legible. */
  public static String between(double from, double to, double share) {
    int decimals = (int) Math.max(3, 3 - Math.floor(Math.log10(to - from)));
    double rounded = Text.rounded(from + share * (to - from), decimals).doubleValue();
    return StudyParameter.plain(Math.max(from, Math.min(to, rounded)));
  }
}
