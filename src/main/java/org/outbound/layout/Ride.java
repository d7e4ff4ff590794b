package org.outbound.layout;

/**
 * The way by lift or escalator from a passage to another floor. The passage has a side on either
 * floor, and is crossed in one direction only.
 *
 * @param lift index of the scenario's lift; -1 for an escalator
 * @param seconds the least time from boarding to stepping off
 * @param usualSeconds the same for somebody alone, who has to call the car
 * @param carSeconds the least time for which one rider takes a car: a round trip over its load
 * @param batch people who may board at once: the places in all cars, or 1
 */
public record Ride(int lift, double seconds, double usualSeconds, double carSeconds, int batch) {
  public boolean isLift() {
    return lift >= 0;
  }
}
