package org.outbound.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.box;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.RandomBuilding;
import org.outbound.Scenarios;
import org.outbound.scenario.Distribution;
import org.outbound.scenario.Group;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Text;

class ScenarioWriterTest {
  /** Has at least one of every part, so that the test of components reaches every record. */
  static final Scenario EVERYTHING =
      Scenarios.scenario(
          """
          'notes': ['surveyed in May'],
          'guesses': [{'id': 'g1', 'text': 'The yard is no floor.'}],
          'floors': [{'id': 'g', 'walkable': '%1$s', 'obstacles': ['LINESTRING (5 0, 5 8)']},
                     {'id': 'u', 'elevation': 3, 'walkable': '%1$s'}],
          'exits': [{'id': 'a', 'floor': 'g', 'shape': 'LINESTRING (0 1, 0 2)', 'closes': 9, 'type': 'revolving'},
                    {'id': 'b', 'floor': 'g', 'shape': 'LINESTRING (0 3, 0 4)', 'guessed': true}],
          'doors': [{'floor': 'g', 'shape': 'LINESTRING (5 8, 5 9)', 'specificFlow': 0.7, 'opens': 2,
                     'type': 'turnstile', 'units': 2}],
          'stairs': [{'length': 6, 'from': {'floor': 'g', 'shape': 'LINESTRING (9 1, 9 2)'},
                      'to': {'floor': 'u', 'shape': 'LINESTRING (9 3, 9 4)'}},
                     {'length': 6, 'from': {'floor': 'g', 'shape': 'LINESTRING (9 5, 9 6)'},
                      'to': {'floor': 'u', 'shape': 'LINESTRING (9 7, 9 8)'}, 'escalator': {'speed': 0.5}}],
          'lifts': [{'floors': ['g', 'u'], 'shape': 'LINESTRING (6 0, 7 0)', 'first': ['u']}],
          'refuges': [{'floor': 'u', 'shape': '%2$s', 'capacity': 2}],
          'assistants': {'count': 4},
          'stairways': [{'id': 's', 'floors': ['g', 'u'], 'shape': 'LINESTRING (0 6, 0 7)', 'width': 1, 'exitWidth': 1}],
          'rooms': [{'floor': 'g', 'shape': '%2$s'}],
          'cases': [{'close': ['s']}],
          'zones': [{'floor': 'g', 'shape': '%2$s', 'speedFactor': 0.5}],
          'signals': [{'floor': 'g', 'shape': '%2$s', 'cycle': 20, 'green': 8, 'offset': 3}],
          'occupants': [{'id': 'p', 'floor': 'g', 'shape': '%2$s', 'count': 4, 'profile': 'pram',
                         'arrival': {'from': 1, 'to': 5}, 'exits': ['a'], 'knows': {'b': 0.5}}],
          'parties': [{'kind': 'follow', 'members': [{'occupants': 'p', 'count': 3}], 'count': 1}],
          'fire': {'rooms': {'Comp 1': 'room 1'}, 'height': 1.8, 'offset': [1, 2], 'elsewhere': 'clear',
                   'zones': [{'floor': 'g', 'shape': '%2$s', 'times': [0, 9], 'co': [0, 400]}, {'stairway': 's', 'visibility': 5}],
                   'limits': 'cvm2', 'slows': 'fds-evac', 'turnsBack': 3, 'incapacitation': 0.3},
          'settings': {'seed': 9000000000000000, 'runs': 'auto', 'alpha': 0.0001, 'informed': true}
          """,
          box(0, 0, 9, 9), box(1, 1, 3, 3));

  private static Scenario reread(Scenario scenario) {
    return ScenarioReader.read(
        Json.parse(ScenarioWriter.write(scenario).toString(), "other.json"), Path.of("other.json"));
  }

  private static Scenario room(String group, String more) {
    return Scenarios.scenario(
        "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}], 'occupants': [{'id': 'all', 'shape': '%1$s', %2$s}%3$s",
        box(0, 0, 9, 9), group, more);
  }

  static List<Path> topographies() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("topographies"))) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .filter(file -> Json.read(file).find("floors").isPresent())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("topographies")
  void bundledScenariosReadBackEqual(Path file) {
    Scenario scenario = ScenarioReader.read(Json.read(file), file);
    assertEquals(scenario, reread(scenario));
  }

  @Test
  void randomBuildingsReadBackEqual() {
    LongStream.range(0, 200)
        .mapToObj(RandomBuilding::mixed)
        .forEach(scenario -> assertEquals(scenario, reread(scenario)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void randomBuildingsGiveTheSameResults(long seed) {
    Scenario scenario = RandomBuilding.mixed(seed);
    assertEquals(
        Scenarios.walk(scenario, 1).lastOut(), Scenarios.walk(reread(scenario), 1).lastOut());
    assertEquals(Scenarios.bound(scenario, 1), Scenarios.bound(reread(scenario), 1));
  }

  @Test
  void writesTheTidySpellingWithoutDefaults() {
    assertEquals(
        Scenarios.json(
                "'name':'test','floors':[{'id':'floor 1','walkable':'%1$s'}],'exits':[{'id':'exit 1','shape':'LINESTRING (0 1, 0 2)'}],'occupants':[{'id':'all','shape':'%1$s','density':0.5,'speed':{'distribution':'uniform','max':1.06,'min':0.43},'arrival':'queue'}]",
                "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))")
            .replace("\": 1, ", "\":1,"),
        ScenarioWriter.write(
                room("'Density': '0.50', 'profile': 'impaired', 'arrival': 'QUEUE'", "]"))
            .toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'normal', 'mean': 1.2, 'sd': 0.3, 'min': 0.5",
        "'normal', 'mean': 1.2, 'sd': 0",
        "'lognormal', 'mean': 1, 'sd': 0.5, 'max': 3",
        "'lognormal', 'mu': 0.1, 'sigma': 0.5",
        "'uniform', 'min': 0, 'max': 20",
        "'triangular', 'min': 0, 'max': 3",
        "'gamma', 'mean': 1, 'sd': 0.4",
        "'gamma', 'shape': 2, 'scale': 0.4",
        "'weibull', 'shape': 2, 'scale': 1.4"
      })
  void everyDistributionReadsBackEqual(String text) {
    Scenario scenario =
        room(
            Text.format(
                "'count': 3, 'speed': {'distribution': %1$s}, 'premovement': {'distribution': %1$s}",
                text),
            "]");
    assertEquals(scenario, reread(scenario));
  }

  @Test
  void impliedCouplesMayShareTheirIdWithAListedParty() {
    Scenario scenario =
        room(
            "'count': 4, 'profile': 'couple-observed', 'scanAngle': 60",
            ", {'id': 'kin', 'shape': 'MULTIPOINT (1 1, 1 2)'}], 'parties': [{'id': 'all', 'kind': 'together', 'members': [{'occupants': 'kin', 'count': 2}]}]");
    assertEquals(2, scenario.parties().size());
    assertEquals(scenario, reread(scenario));
  }

  @Test
  void areasMergedFromSeveralPolygonsKeepTheirVertexOrder() {
    Scenario scenario =
        room(
            "'count': 1",
            Text.format(
                ", {'count': 2, 'shape': '%s %s %s'}]",
                box(1, 1, 3, 3), box(2, 2, 4, 4), box(6, 6, 7, 7)));
    assertEquals(scenario, reread(scenario));
    Scenario moved =
        scenario.transformed(AffineTransformation.translationInstance(5, 0)::transform);
    assertEquals(6, reread(moved).groups().get(1).shape().getEnvelopeInternal().getMinX());
  }

  @Test
  void refusesADistributionThatNoFileCanHold() {
    Group group = EVERYTHING.groups().get(0).withSpeed(Distribution.sampled(new double[] {1, 2}));
    assertThrows(
        IllegalArgumentException.class,
        () -> ScenarioWriter.write(EVERYTHING.withGroups(List.of(group))));
  }

  /** A study's fingerprint hashes the written scenario, so it misses what the writer misses. */
  @Test
  void everyRecordComponentReachesTheJson() throws ReflectiveOperationException {
    assertEquals(EVERYTHING, reread(EVERYTHING));
    for (Change change : changes("scenario", EVERYTHING)) {
      assertNotEquals(
          ScenarioWriter.write(EVERYTHING),
          ScenarioWriter.write((Scenario) change.value()),
          "The writer leaves out " + change.path());
    }
  }

  private record Change(String path, Object value) {}

  /** Copies of a value that each differ from it in one leaf. */
  private static List<Change> changes(String path, Object value)
      throws ReflectiveOperationException {
    List<Change> changes = new ArrayList<>();
    if (value instanceof Record) {
      RecordComponent[] components = value.getClass().getRecordComponents();
      Class<?>[] types =
          Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = components[i].getAccessor().invoke(value);
      }
      for (int i = 0; i < values.length; i++) {
        for (Change inner : changes(path + "." + components[i].getName(), values[i])) {
          Object[] changed = values.clone();
          changed[i] = inner.value();
          changes.add(
              new Change(
                  inner.path(), value.getClass().getConstructor(types).newInstance(changed)));
        }
      }
    } else if (value instanceof Optional<?> given && given.isPresent()) {
      for (Change inner : changes(path, given.get())) {
        changes.add(new Change(inner.path(), Optional.of(inner.value())));
      }
    } else if (value instanceof List<?> list && !list.isEmpty()) {
      for (Change inner : changes(path + "[0]", list.get(0))) {
        List<Object> changed = new ArrayList<>(list);
        changed.set(0, inner.value());
        changes.add(new Change(inner.path(), changed));
      }
    } else {
      changes.add(new Change(path, other(path, value)));
    }
    return changes;
  }

  private static Object other(String path, Object value) {
    if (value instanceof String text) {
      return text + "x";
    } else if (value instanceof Integer index) {
      return index == 0 ? 1 : 0;
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? number + 1 : 1;
    } else if (value instanceof Boolean flag) {
      return !flag;
    } else if (value instanceof OptionalDouble) {
      return OptionalDouble.of(0.123);
    } else if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getEnumConstants()[constant.ordinal() == 0 ? 1 : 0];
    } else if (value instanceof Geometry shape) {
      return AffineTransformation.translationInstance(1e-9, 0).transform(shape);
    } else if (value instanceof Distribution) {
      return Distribution.constant(0.123);
    } else if (value instanceof Map && path.endsWith(".knows")) {
      return Map.of("a", 0.123);
    } else if (value instanceof Map && path.endsWith(".rooms")) {
      return Map.of("Comp 2", "room 1");
    } else if (value instanceof Map && path.endsWith(".values")) {
      return Map.of(Hazard.CO, List.of(0.0, 401.0));
    } else if (value instanceof Map) {
      return path.endsWith(".changes") ? Map.of("people", "2") : Map.of(Setting.SEED, 2L);
    }
    throw new AssertionError("Give " + path + " a value in EVERYTHING, and its type a case here.");
  }
}
