package org.outbound.scenario;

/**
 * Teams that come from outside, fetch those who cannot get out alone, and carry them down.
 *
 * @param count people in all teams
 * @param perPerson people in one team
 * @param delay seconds from detection until they are at the exits
 * @param prepare seconds to make somebody ready
 * @param speed metres per second down the stairs, while they carry
 * @param width metres that a way must have for a team with its load
 */
public record Assistants(
    int count, int perPerson, double delay, double prepare, double speed, double width) {
  /** An evacuation chair takes 29 s (Joyce et al.); care-home drills give 0.31 m/s (Kuligowski). */
  public static final Assistants NONE =
      new Assistants(0, 2, 0, 29, 0.31, Mobility.WHEELCHAIR.width());

  /** Of a team that carries somebody. */
  public Mobility mobility() {
    return new Mobility(width, true, 1);
  }

  public int teams() {
    return count / perPerson;
  }
}
