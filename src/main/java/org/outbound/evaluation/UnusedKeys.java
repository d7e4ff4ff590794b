package org.outbound.evaluation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Polygonal;
import org.outbound.building.Building;
import org.outbound.evaluation.Usage.Command;
import org.outbound.routing.ExitChoice;
import org.outbound.scenario.Body;
import org.outbound.scenario.Fire;
import org.outbound.scenario.Group;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Mobility;
import org.outbound.scenario.Opening;
import org.outbound.scenario.Party;
import org.outbound.scenario.Refuge;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.scenario.Signal;
import org.outbound.scenario.Stair;
import org.outbound.scenario.Text;

/** The table of which command and model use which key, and the warnings that follow from it. */
public final class UnusedKeys {
  private static final Set<ModelKind> ALL = EnumSet.allOf(ModelKind.class);
  private static final Set<ModelKind> HEX = EnumSet.of(ModelKind.HEX);
  private static final Set<ModelKind> CTM = EnumSet.of(ModelKind.CTM);
  private static final Set<ModelKind> BODIES = EnumSet.of(ModelKind.ANTICIPATION);
  private static final Set<ModelKind> CURVES = EnumSet.of(ModelKind.HEX, ModelKind.CTM);
  private static final Set<ModelKind> CAPACITIES =
      ALL.stream().filter(ModelKind::keepsToFlows).collect(Collectors.toSet());

  private static final int MOST_NAMES = 3;

  private final Building building;
  private final Scenario scenario;
  private final Settings settings;
  private final Usage usage;

  /** The keys that are given in vain, by the reason. */
  private final Map<String, List<String>> unused = new LinkedHashMap<>();

  private UnusedKeys(Building building, Settings given, Usage usage) {
    this.building = building;
    scenario = building.scenario();
    settings = given;
    this.usage = usage;
  }

  /**
   * A sentence for each reason why keys have no effect.
   *
   * @param given the user's settings, before a model has filled in its own
   */
  public static List<String> warnings(Building building, Settings given, Usage usage) {
    UnusedKeys table = new UnusedKeys(building, given, usage);
    table.checkScenario();
    for (Setting setting : Setting.values()) {
      Object value = given.given().get(setting);
      // To switch off what is off asks for nothing.
      if (value != null
          && !(value.equals(false) && value.equals(Settings.DEFAULTS.find(setting).orElse(null)))) {
        table.report("the setting " + setting.key(), table.whyUnused(setting));
      }
    }
    return table.unused.entrySet().stream()
        .map(one -> "Not used: " + String.join(", ", one.getValue()) + ". " + one.getKey())
        .toList();
  }

  /** Every model honours the keys that are not listed here, or refuses the scenario. */
  private void checkScenario() {
    List<Group> groups = scenario.groups();
    report(
        "size",
        "group",
        groups.stream()
            .filter(
                group ->
                    group.body().size() != Body.NORMAL.size()
                        && group.body().mobility().width() == 0)
            .map(Group::id),
        onlyBy(BODIES)
            .map(
                why ->
                    why
                        + " Anybody passes a gap of "
                        + Text.number(settings.narrowestGap())
                        + " m; give wide people a \"width\"."));
    report(
        "scanAngle",
        "group",
        groups.stream()
            .filter(
                group ->
                    group.body().scanAngle() != Body.NORMAL.scanAngle()
                        && group.body().mobility().stairs())
            .map(Group::id),
        onlyBy(BODIES));
    checkAccess();
    checkFire();
    report(
        "\"availableTime\" of floors and rooms",
        judging().filter(any -> scenario.hasLocalDeadlines()));
    report(
        "knows",
        "group",
        groups.stream().filter(group -> !group.knows().isEmpty()).map(Group::id),
        choosing());
    report("specificFlow", "exit", withFlow(scenario.exits().stream()), capacities());
    report("specificFlow", "door", withFlow(scenario.doors().stream()), capacities());
    report(
        "specificFlow",
        "stair",
        scenario.stairs().stream().filter(stair -> stair.specificFlow().isPresent()).map(Stair::id),
        capacities());
    report(
        "specificFlow",
        "exit",
        withFlow(
            IntStream.range(0, scenario.exits().size())
                .filter(this::isOpenArea)
                .mapToObj(scenario.exits()::get)),
        Optional.of(
            "A safe area with an open edge takes any flow. Draw the exit as a line in a wall."));
    Optional<String> walked =
        needs(!usage.isOneOf(Command.NETWORK), "A network has only capacities and travel times.");
    report("cycle", "signal", scenario.signals().stream().map(Signal::id), walked);
    report("kind", "party", scenario.parties().stream().map(Party::id), walked);
  }

  private void checkAccess() {
    boolean hasRamps = scenario.stairs().stream().anyMatch(Stair::isRamp);
    report("width", "group", groupsWith(mobility -> mobility.width() > 0), onlyBy(HEX));
    report(
        "rampFactor",
        "group",
        groupsWith(mobility -> hasRamps && mobility.rampFactor() < 1),
        onlyBy(HEX));
    report(
        "type",
        "door",
        Stream.concat(scenario.exits().stream(), scenario.doors().stream())
            .filter(door -> door.barrier().isPresent())
            .map(Opening::id),
        capacities());
    Optional<String> alike =
        needs(
            !usage.isOneOf(Command.NETWORK),
            "In a network everybody can take every way, so its time may be too short.");
    report("stairs", "group", groupsWith(mobility -> !mobility.stairs()), alike);
    report(
        "serves",
        "lift",
        scenario.lifts().stream()
            .filter(lift -> lift.serves() == Lift.Serves.ASSISTED)
            .map(Lift::id),
        alike);
    boolean isNeeded =
        scenario.groups().stream().anyMatch(group -> !group.body().mobility().stairs());
    Optional<String> idle = needs(isNeeded, "Everybody can take stairs.");
    Set<String> helped =
        IntStream.range(0, scenario.groups().size())
            .filter(building.accessibility()::isHelped)
            .mapToObj(group -> scenario.groups().get(group).id())
            .collect(Collectors.toSet());
    report(
        "kind",
        "party",
        scenario.parties().stream()
            .filter(party -> party.members().stream().anyMatch(helped::contains))
            .map(Party::id),
        Optional.of(
            "Those who may need a refuge or assistants set off together, but then go each on their own."));
    report("capacity", "refuge", scenario.refuges().stream().map(Refuge::id), idle);
    report("\"assistants\"", idle.filter(any -> scenario.assistants().teams() > 0));
  }

  private void checkFire() {
    scenario
        .fire()
        .ifPresent(
            fire -> {
              report(
                  "\"fire\"",
                  needs(
                      !usage.isOneOf(Command.NETWORK),
                      "A network has only capacities and travel times."));
              report(
                  "\"height\", \"offset\" and \"rooms\" of the fire",
                  needs(
                      fire.output().hasFiles() || fire.output().equals(Fire.Output.NONE),
                      "They place a fire model's output, and there is no \"fds\" or \"cfast\"."));
              if (fire.turnsBack() > 0 && usage.models().contains(ModelKind.HEX)) {
                report("\"turnsBack\"", needs(hasUnguided(), "Only unguided people turn back."));
              }
              if (!usage.isOneOf(Command.NETWORK)) {
                report("what the fire does to people (speed, turning back, doses)", onlyBy(HEX));
              }
            });
  }

  private Stream<String> groupsWith(Predicate<Mobility> mobility) {
    return scenario.groups().stream()
        .filter(group -> mobility.test(group.body().mobility()))
        .map(Group::id);
  }

  /** Empty if it is used. The switch has no default, so a new setting must get its row. */
  private Optional<String> whyUnused(Setting setting) {
    return switch (setting) {
      case SEED, CROWD, CELL_SIZE, DETECTION -> Optional.empty();
      case RUNS -> needs(!usage.isOneOf(Command.NETWORK, Command.CALIBRATE), notForCommand());
      case AVAILABLE_TIME -> judging();
      case REQUIRED_MARGIN ->
          judging()
              .or(
                  () ->
                      needs(
                          scenario.hasUrgentPlaces() || isGiven(Setting.AVAILABLE_TIME),
                          "There is no available time and no fire."));
      case LOSE_EACH_EXIT, LOSE_EACH_STAIR, INFORMED ->
          needs(usage.isOneOf(Command.RUN), notForCommand());
      case TRAJECTORIES ->
          needs(usage.isOneOf(Command.RUN, Command.SIMULATE), notForCommand())
              .or(
                  () ->
                      needs(
                          !usage.models().equals(CTM),
                          "The model ctm follows no individuals, so it writes no trajectories."));
      case ITERATIONS ->
          needs(
              usage.learns(settings),
              "Nobody learns routes without the routing nash or optimum, or run --informed.");
      case METHOD ->
          usage.models().contains(ModelKind.CTM) && !isGiven(Setting.CTM_METHOD)
              ? Optional.empty()
              : planning();
      case EXIT_CHOICE, HERDING -> choosing();
      case EXIT_SIGHT ->
          choosing()
              .or(
                  () ->
                      needs(ExitChoice.of(scenario).hasStrangers(), "Everybody knows every exit."));
      case COMPLIANCE ->
          needs(usage.isOneOf(Command.RUN, Command.SWEEP, Command.SIMULATE), notForCommand())
              .or(this::planning);
      case CYCLES, STEP -> planning();
      case ALPHA, SOURCE_FEEDBACK ->
          planning()
              .or(
                  () ->
                      needs(
                          settings.number(Setting.CYCLES) > 0,
                          "With cycles 0 nothing is fed back."));
      case FREE_SPEED ->
          crowdSpeed()
              .filter(any -> scenario.assistants().teams() == 0 && !building.hasRides())
              .or(() -> unlessReplaced(Setting.CTM_FREE_SPEED));
      case FREE_SPEED_SD -> crowdSpeed();
      case SPEED_LAW -> onlyBy(HEX);
      case GAMMA -> onlyBy(CURVES).or(this::curved).or(() -> unlessReplaced(Setting.CTM_GAMMA));
      case JAM_DENSITY -> onlyBy(CURVES).or(() -> unlessReplaced(Setting.CTM_JAM_DENSITY));
      case SPECIFIC_FLOW, BOUNDARY_LAYER -> capacities();
      case STAIR_FLOW, STAIR_BOUNDARY_LAYER -> stairs().or(this::capacities);
      case STAIR_GAMMA -> stairs().or(() -> onlyBy(CURVES)).or(this::curved);
      case STAIR_UP_FACTOR, STAIR_DOWN_FACTOR -> stairs();
      case CTM_FREE_SPEED -> fluid().or(this::crowdSpeed);
      case CTM_CELL_SIZE,
          CTM_GAMMA,
          CTM_JAM_DENSITY,
          CTM_ALPHA,
          CTM_BETA,
          CTM_CLASSES,
          CTM_PRIORITY,
          CTM_METHOD ->
          fluid();
    };
  }

  /** Where several models are compared, it names those that go without. */
  private Optional<String> onlyBy(Set<ModelKind> users) {
    if (usage.isOneOf(Command.NETWORK)) {
      return Optional.of(notForCommand());
    }
    Set<ModelKind> others = EnumSet.copyOf(usage.models());
    others.removeAll(users);
    return needs(
        others.isEmpty(),
        Text.format("This counts in %s, but not in %s.", names(users), names(others)));
  }

  private Optional<String> judging() {
    return needs(!usage.isOneOf(Command.NETWORK, Command.CALIBRATE, Command.TUNE), notForCommand());
  }

  private Optional<String> choosing() {
    return onlyBy(HEX)
        .or(
            () ->
                needs(
                    hasUnguided(),
                    "People who follow a plan, or who have learnt their routes, know every exit."));
  }

  private boolean hasUnguided() {
    return usage.routings().contains(Routing.SHORTEST)
        || settings.optional(Setting.COMPLIANCE).orElse(1) < 1 && usage.plans();
  }

  private Optional<String> capacities() {
    return usage.isOneOf(Command.NETWORK) ? Optional.empty() : onlyBy(CAPACITIES);
  }

  private Optional<String> fluid() {
    return usage.models().contains(ModelKind.CTM) ? Optional.empty() : onlyBy(CTM);
  }

  private Optional<String> planning() {
    return needs(
        usage.plans(),
        usage.isOneOf(Command.SIMULATE)
            ? "No plan is made without --routing planned."
            : notForCommand());
  }

  private Optional<String> stairs() {
    return needs(!scenario.stairs().isEmpty(), "The scenario has no stairs.");
  }

  private Optional<String> crowdSpeed() {
    return needs(
        scenario.groups().stream().anyMatch(group -> group.speed() == null),
        "Every group has a speed of its own, or of its profile.");
  }

  private Optional<String> curved() {
    return needs(
        !usage.models().contains(ModelKind.HEX) || !settings.speedLaw(false).linear(),
        "The linear speed law of the model hex has no gamma.");
  }

  private Optional<String> unlessReplaced(Setting own) {
    return needs(
        !usage.models().contains(ModelKind.CTM) || !isGiven(own),
        "The model ctm takes " + own.key() + " instead.");
  }

  private String notForCommand() {
    return "This has no effect on " + usage.command().words() + ".";
  }

  private boolean isGiven(Setting setting) {
    return settings.given().containsKey(setting);
  }

  private boolean isOpenArea(int exit) {
    return scenario.exits().get(exit).shape() instanceof Polygonal
        && building.passages().stream()
            .anyMatch(passage -> passage.exit() == exit && Double.isInfinite(passage.capacity()));
  }

  private static Stream<String> withFlow(Stream<Opening> openings) {
    return openings.filter(opening -> opening.specificFlow().isPresent()).map(Opening::id);
  }

  private static Optional<String> needs(boolean condition, String otherwise) {
    return condition ? Optional.empty() : Optional.of(otherwise);
  }

  private static String names(Set<ModelKind> models) {
    return (models.size() == 1 ? "the model " : "the models ")
        + models.stream().sorted().map(ModelKind::key).collect(Collectors.joining(", "));
  }

  private void report(String key, String kind, Stream<String> ids, Optional<String> reason) {
    List<String> names = ids.map(Text::quoted).toList();
    if (!names.isEmpty()) {
      String more =
          names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "";
      report(
          Text.format(
              "\"%s\" of %s %s%s",
              key, kind, names.stream().limit(MOST_NAMES).collect(Collectors.joining(", ")), more),
          reason);
    }
  }

  private void report(String what, Optional<String> reason) {
    reason.ifPresent(why -> unused.computeIfAbsent(why, any -> new ArrayList<>()).add(what));
  }
}
