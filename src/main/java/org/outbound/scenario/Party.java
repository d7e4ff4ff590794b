package org.outbound.scenario;

import java.util.List;
import java.util.Locale;

/**
 * A rule by which occupants form parties that stay together.
 *
 * @param members for each place in one party, the id of the group that fills it; the first leads,
 *     or is the one protected
 * @param count the most parties to form
 */
public record Party(String id, Kind kind, List<String> members, int count) {
  public static final int AS_MANY_AS_POSSIBLE = Integer.MAX_VALUE;

  /** The couples and the three types of group of Matsumoto et al. */
  public enum Kind {
    COUPLE,
    FOLLOW,
    TOGETHER,
    PROTECTIVE;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Party {
    members = List.copyOf(members);
  }
}
