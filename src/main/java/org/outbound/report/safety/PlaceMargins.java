package org.outbound.report.safety;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Optional;
import org.outbound.analysis.MarginMap;
import org.outbound.evaluation.FireSafety;
import org.outbound.evaluation.Requirement;
import org.outbound.evaluation.Simulation;
import org.outbound.layout.Space;
import org.outbound.report.JsonText;

/** The available time and the margin of storeys and rooms: the user's and the fire's together. */
final class PlaceMargins {
  final Simulation runs;
  private final Optional<FireSafety> fire;
  private final Optional<MarginMap> map;

  PlaceMargins(Simulation runs) {
    this.runs = runs;
    fire = runs.fire();
    map = fire.map(FireSafety::map);
  }

  /** Infinite if there is none. */
  double available(Space space) {
    return Math.min(
        set(space), fire.map(one -> one.aset().of(space)).orElse(Double.POSITIVE_INFINITY));
  }

  /**
   * Not finite if there is none, or if it would pass while something is unknown or somebody
   * collapses.
   */
  double margin(Space space) {
    double own =
        Double.isFinite(set(space))
            ? set(space) - runs.clearance(space.index()).p95()
            : Double.POSITIVE_INFINITY;
    return fire.map(
            one -> {
              double least = Math.min(own, one.margin(one.aset().placesIn(space).toArray()));
              return least >= one.requiredMargin() && (isUnknown(space) || incapacitated(space) > 0)
                  ? Double.NaN
                  : least;
            })
        .orElse(own);
  }

  /** Adds to the figures of these runs. */
  ObjectNode addTo(ObjectNode node, Space space) {
    node.put("margin", JsonText.number(margin(space)));
    return fire.isEmpty()
        ? node
        : node.put("unknown", isUnknown(space))
            .put("incapacitated", JsonText.number(incapacitated(space)));
  }

  private double set(Space space) {
    return Requirement.availableIn(runs.building(), space).orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isUnknown(Space space) {
    return map.filter(
            all ->
                !runs.measured().get(0).hasIndividuals()
                    || all.aset.placesIn(space).anyMatch(all::isUnknown))
        .isPresent();
  }

  /** The mean of the runs. */
  private double incapacitated(Space space) {
    return runs.runs().stream()
            .flatMap(run -> run.harm().incapacitated().stream())
            .filter(one -> one.level() == space.floor())
            .filter(
                one ->
                    space.isFloor()
                        || Arrays.stream(
                                runs.building().rooms().at(one.level(), one.at().x, one.at().y))
                            .anyMatch(room -> room.index() == space.index()))
            .count()
        / (double) runs.measured().size();
  }
}
