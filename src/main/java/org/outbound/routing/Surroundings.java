package org.outbound.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.outbound.layout.Side;

/** What a model must tell, beyond its {@link Locomotion}, for people to choose their own exit. */
public interface Surroundings {
  /** In the coordinates of the person's level. */
  Coordinate at(int person);

  /** The side that the person is walking towards. */
  @Nullable Side heading(int person);

  /** The weighted distance of the shortest way to the goal; infinite if there is none. */
  double distanceOut(int person, Goal goal);

  /**
   * The nearest people who are walking in the person's region, within so many metres on foot. There
   * are more than {@code wanted} only where several are equally near.
   */
  List<Integer> neighbours(int person, int wanted, double metres);
}
