package org.outbound.simulation.anticipation;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.outbound.geometry.Building;
import org.outbound.geometry.Crowd;
import org.outbound.geometry.Passage;
import org.outbound.geometry.Side;
import org.outbound.simulation.Companions;
import org.outbound.simulation.DoorNews;
import org.outbound.simulation.Guidance;
import org.outbound.simulation.PartyPace;

/** Chooses the side that each disc heads for in one run: the plan's, its party's or its own. */
final class Wayfinder {
  /** Metres from a shut door at which people notice, and between two who pass the word. */
  private static final double NOTICE = 0.6;

  final Companions companions;
  final PartyPace pace;
  private final Building building;
  private final Routes routes;
  private final Crowd crowd;
  private final Guidance guidance;
  private final Throng throng;
  private final DoorNews news;

  private final List<Disc> byPerson;

  /** Members who cannot take the route of their party. */
  private final BitSet alone = new BitSet();

  /** Each disc with each side by which it has entered under a plan. */
  private final Set<List<Integer>> entries = new HashSet<>();

  Wayfinder(
      AnticipationModel model, Crowd crowd, Guidance guidance, Throng throng, List<Disc> byPerson) {
    building = model.building;
    routes = model.routes;
    this.crowd = crowd;
    this.guidance = guidance;
    this.throng = throng;
    companions = new Companions(building, crowd);
    pace = new PartyPace(companions, crowd.people());
    this.byPerson = byPerson;
    news = new DoorNews(building, crowd, guidance);
  }

  /** Whether the disc could get out from where it stands if every door were open. */
  boolean fitsAnyWayOut(Disc disc) {
    return routes.shortest(disc.ground.level, disc.at(), goal(disc, new BitSet())) != null;
  }

  void start(Disc disc, double time) {
    news.brief(disc.id, time);
    follow(disc, () -> guidance.first(disc.id));
  }

  /**
   * The disc has entered a region. A body's way may graze other passages, so it keeps its side
   * until it is beyond it; someone on their own way may be taken on by the plan anywhere.
   */
  void enter(Disc disc, Side entered, double time) {
    Course course = disc.course;
    Side beyond = course == null ? null : building.beyond(course.side);
    boolean reached = course != null && course.side.passage() == entered.passage();
    boolean bypassed = beyond != null && beyond.region() == entered.region() && disc.guided;
    if (reached || bypassed || guidance != Guidance.NONE && !disc.guided && disc.party == null) {
      Side from = beyond != null && (reached || bypassed) ? beyond : entered;
      news.brief(disc.id, time);
      // Whoever comes this way again would be sent round the same loop for ever.
      boolean first = guidance != Guidance.NONE && entries.add(List.of(disc.id, from.index()));
      follow(disc, () -> first ? guidance.next(leader(disc), from, time) : null);
    }
  }

  void finish(Disc disc, double time) {
    if (disc.party != null) {
      pace.finish(disc.id, time);
    }
  }

  /** Sets the wish to walk straight to the aim. */
  void aim(Disc disc, Course course, double time) {
    course.update(disc.at(), time);
    disc.wishX = (course.aimX - disc.x) / course.toAim(disc);
    disc.wishY = (course.aimY - disc.y) / course.toAim(disc);
    if (disc.party != null) {
      companions.report(disc.id, course.left(disc) * routes.slowness(course.side));
    }
  }

  /** Notices a shut door ahead, and tells the neighbours what is known. */
  void exchangeNews(Disc disc, double time) {
    Passage shut = shutDoorAhead(disc, time);
    disc.waitsAtDoor = shut != null;
    if (shut != null && news.findShut(disc.id, shut, time)) {
      thinkAgain(disc);
    }
    int count =
        news.hasAny(disc.id) ? throng.find(disc.ground, disc.x, disc.y, NOTICE + disc.radius) : 0;
    for (int k = 0; k < count; k++) {
      Disc other = throng.found(k);
      if (other.region == disc.region
          && !disc.ground.isWalled(disc.x, disc.y, other.x - disc.x, other.y - disc.y)
          && news.tell(disc.id, other.id)
          && other.isWalking()
          && !other.guided) {
        thinkAgain(other);
      }
    }
  }

  private static @Nullable Passage shutDoorAhead(Disc disc, double time) {
    Course course = Objects.requireNonNull(disc.course);
    for (Edge edge : disc.ground.near(disc.x, disc.y)) {
      Passage door = edge.passage;
      if (door != null
          && !door.schedule().isOpen(time)
          && edge.distance(disc.x, disc.y) < NOTICE + disc.radius) {
        double onwards = 1 + NOTICE / course.toAim(disc);
        if (door == course.side.passage()
            || !door.isMouth()
                && edge.crossing(
                        disc.x,
                        disc.y,
                        onwards * (course.aimX - disc.x),
                        onwards * (course.aimY - disc.y))
                    <= 1) {
          return door;
        }
      }
    }
    return null;
  }

  /** What one of a party learns, all do, and they turn together. */
  private void thinkAgain(Disc disc) {
    if (disc.party == null) {
      follow(disc, () -> null);
      return;
    }
    companions.turnBack(disc.id);
    for (int id : companions.of(disc.id)) {
      Disc member = byPerson.get(id);
      news.tell(disc.id, id);
      alone.clear(id);
      if (member.isWalking()) {
        follow(member, () -> null);
      }
    }
  }

  private void follow(Disc disc, Supplier<@Nullable Side> told) {
    Routes.Goal open = goal(disc, news.shut(disc.id));
    Side openMouth = routes.shortest(disc.ground.level, disc.at(), open);
    Routes.Goal goal = openMouth == null ? goal(disc, news.shutForGood(disc.id)) : open;
    Side own = openMouth == null ? routes.shortest(disc.ground.level, disc.at(), goal) : openMouth;
    Companions.Ways ways =
        new Companions.Ways() {
          @Override
          public @Nullable Side choose() {
            Side side = told.get();
            return side != null && Double.isFinite(effortTo(side)) ? side : own;
          }

          @Override
          public double effortTo(Side side) {
            boolean usable =
                building.regions().get(side.region()).level() == disc.ground.level
                    && routes.leadsOut(side, goal);
            return usable ? routes.effort(disc.at(), side, goal) : Double.POSITIVE_INFINITY;
          }
        };
    boolean accompanied = disc.party != null && !alone.get(disc.id);
    Side side = accompanied ? companions.nextSide(disc.id, ways) : ways.choose();
    if (accompanied && (side == null || Double.isInfinite(ways.effortTo(side)))) {
      companions.leave(disc.id);
      alone.set(disc.id);
      side = own;
    }
    disc.guided = guidance != Guidance.NONE && side != null && side != own;
    disc.setCourse(side == null ? null : new Course(side, routes.over(disc.ground.level, goal)));
  }

  private int leader(Disc disc) {
    return crowd.people().parties().leader(disc.id);
  }

  private Routes.Goal goal(Disc disc, BitSet shut) {
    return new Routes.Goal(
        building.scenario().groups().get(crowd.people().group(disc.id)).exits(),
        shut,
        2 * disc.radius);
  }
}
