package org.outbound.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.building.Building;
import org.outbound.population.Crowd;
import org.outbound.scenario.Text;

/** Gathers those who did not get out into one entry for each group, region and cause. */
public final class LeftBehind {
  /** Seconds without progress, after the last thing that was still to happen, that end a run. */
  public static final double STALLED = 600;

  /** Why somebody is still inside. */
  public enum Cause {
    NO_ROOM("they never found room to enter"),
    TRAPPED("trapped, since every way to their exits is shut"),
    NO_ACCESS("trapped, with no open way to safety that they can take"),
    REFUGE_FULL("trapped, since every refuge that they can reach is full"),
    NOT_FETCHED(
        "trapped in a refuge, since the assistants have no open way that is wide enough and has no turnstile"),
    JAMMED("jammed, with nobody getting any further for " + Text.number(STALLED) + " s");

    private final String words;

    Cause(String words) {
      this.words = words;
    }
  }

  private record Key(int group, int region, Cause cause) {}

  private final Building building;
  private final Crowd crowd;
  private final Map<Key, Outcome.Stuck> entries = new LinkedHashMap<>();

  public LeftBehind(Building building, Crowd crowd) {
    this.building = building;
    this.crowd = crowd;
  }

  public void add(int person, int region, Coordinate at, Cause cause) {
    int group = crowd.people().group(person);
    entries.compute(
        new Key(group, region, cause),
        (key, before) ->
            new Outcome.Stuck(
                building.scenario().groups().get(group).id(),
                before == null ? 1 : before.people() + 1,
                before == null
                    ? building.describe(building.regions().get(region).level(), at)
                    : before.place(),
                cause.words));
  }

  public void addOutside(int person) {
    add(person, crowd.place(person).region(), crowd.place(person).at(), Cause.NO_ROOM);
  }

  public List<Outcome.Stuck> entries() {
    return List.copyOf(entries.values());
  }
}
