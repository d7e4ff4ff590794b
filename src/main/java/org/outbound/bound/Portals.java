package org.outbound.bound;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.outbound.building.Building;
import org.outbound.routing.PortalGraph;
import org.outbound.scenario.Mobility;

/** The ways of one building for each kind of people. Safe to share. */
final class Portals {
  private final Building building;
  private final Set<Mobility> all;
  private final Map<Set<Mobility>, PortalGraph> graphs = new ConcurrentHashMap<>();

  Portals(Building building) {
    this.building = building;
    all =
        building.scenario().groups().stream()
            .map(group -> group.body().mobility())
            .collect(Collectors.toUnmodifiableSet());
  }

  Set<Mobility> mobilities() {
    return all;
  }

  PortalGraph ofAnybody() {
    return of(all);
  }

  /** The ways that any of these can take. */
  PortalGraph of(Set<Mobility> mobilities) {
    return graphs.computeIfAbsent(
        mobilities,
        any ->
            PortalGraph.forBounds(
                building, passage -> mobilities.stream().anyMatch(passage::admits)));
  }
}
