package org.outbound.population;

import java.util.List;
import org.outbound.layout.Passage;

/** One draw of the occupants. The lower bound and every model take the same one. */
public record Crowd(long seed, Population people, List<Place> places) {
  public int size() {
    return people.size();
  }

  public Place place(int person) {
    return places.get(person);
  }

  /** The person does not pass the exit before this second, whatever way they take. */
  public double earliestOut(int person, Passage exit) {
    return people.start(person) + place(person).distanceOut(exit) / people.speed(person);
  }
}
