package org.outbound.verification;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;

/** Loads the bundled scenarios and varies them. */
public final class Cases {
  static final List<String> CROWDS = List.of("design", "sfpe", "laboratory");

  private Cases() {}

  /** By its path under topographies/, without the ending. */
  public static Scenario example(String name) {
    return ScenarioReader.read(
        Json.parse(resource("topographies/" + name + ".json"), name), Path.of(name));
  }

  /** The text of a bundled file, by its path under org/outbound/. */
  public static String resource(String path) {
    try (InputStream in =
        Objects.requireNonNull(Cases.class.getResourceAsStream("/org/outbound/" + path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Scenario load(String name) {
    return example("verification/" + name);
  }

  public static Scenario with(Scenario scenario, Setting setting, Object value) {
    return scenario.with(scenario.settings().with(setting, value));
  }

  public static Scenario withGroups(Scenario scenario, UnaryOperator<Group> change) {
    return scenario.withGroups(scenario.groups().stream().map(change).toList());
  }

  public static Scenario withSpeed(Scenario scenario, @Nullable Distribution speed) {
    return withGroups(scenario, group -> group.withSpeed(speed));
  }

  /** The groups share the density evenly. */
  static Scenario filled(Scenario scenario, double density) {
    return withGroups(scenario, group -> group.withPeople(0, density / scenario.groups().size()));
  }

  /** The scenario as it is, turned against the grid, and with smaller and larger cells. */
  static Stream<Scenario> onOtherGrids(Scenario scenario) {
    return Stream.of(
        scenario,
        turned(scenario, 30),
        turned(scenario, 45),
        with(scenario, Setting.CELL_SIZE, 0.35),
        with(scenario, Setting.CELL_SIZE, 0.55));
  }

  private static Scenario turned(Scenario scenario, double degrees) {
    return scenario.transformed(
        AffineTransformation.rotationInstance(Math.toRadians(degrees))::transform);
  }
}
