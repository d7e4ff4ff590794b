package org.outbound.population;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.outbound.Scenarios;
import org.outbound.coupling.DoorTestRoom;
import org.outbound.scenario.Profiles;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;

class PopulationTest {
  private static Population draw(String group, String settings) {
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%1$s'}], 'exits': [{'shape': 'LINESTRING (0 0, 0 2)'}], 'occupants': [{'shape': '%1$s', 'count': 5000%2$s}], 'settings': {%3$s}",
            Scenarios.box(0, 0, 50, 50), group, settings);
    return new Population(scenario, new int[] {5000}, 1);
  }

  private static DescriptiveStatistics of(IntToDoubleFunction value) {
    return new DescriptiveStatistics(IntStream.range(0, 5000).mapToDouble(value).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'uniform', 'min': 10, 'max': 100; 55; 25.98",
        "'normal', 'mean': 60, 'sd': 10; 60; 10",
        "'normal', 'mean': 0, 'sd': 10; 7.98; 6.03",
        "'lognormal', 'mean': 60, 'sd': 20; 60; 20",
        "'lognormal', 'mu': 4, 'sigma': 0.5; 61.87; 32.97",
        "'triangular', 'min': 0, 'mode': 30, 'max': 90; 40; 18.71",
        "'gamma', 'shape': 4, 'scale': 10; 40; 20",
        "'weibull', 'shape': 2, 'scale': 50; 44.31; 23.16"
      })
  void delaysHaveTheirDistributionsMoments(String distribution, double mean, double sd) {
    DescriptiveStatistics starts =
        of(draw(", 'premovement': {'distribution': " + distribution + "}", "")::start);
    assertEquals(mean, starts.getMean(), 0.05 * sd);
    assertEquals(sd, starts.getStandardDeviation(), 0.06 * sd);
    assertTrue(starts.getMin() >= 0);
  }

  @Test
  void theCrowdSetGivesTheSpeedsUnlessOverridden() {
    DescriptiveStatistics design = of(draw("", "")::speed);
    assertEquals(1.34, design.getMean(), 0.01);
    assertEquals(0.26, design.getStandardDeviation(), 0.01);
    assertTrue(design.getMin() >= 0.5 && design.getMax() <= 2.2);
    assertEquals(1.19, of(draw("", "'crowd': 'sfpe'")::speed).getMax());
    assertEquals(0.8, of(draw("", "'crowd': 'sfpe', 'freeSpeed': 0.8")::speed).getMax());
    assertEquals(0.745, of(draw(", 'profile': 'impaired'", "")::speed).getMean(), 0.01);
  }

  @Test
  void arrivalsAreSpreadEvenlyOverTheirSpan() {
    Population people = draw(", 'arrival': {'from': 10, 'to': 70}", "");
    assertArrayEquals(
        new double[] {10, 40, 70},
        new double[] {people.start(0), people.start(2500), people.start(4999)},
        0.01);
  }

  @Test
  void theSfpeSetTakesABoundaryLayerOffEachSideOfADoor() {
    Settings sfpe = Settings.DEFAULTS.with(Setting.CROWD, "sfpe");
    assertEquals(
        1.3 * (1.2 - 0.3),
        DoorTestRoom.flow(
            Scenarios.walk(DoorTestRoom.of(DoorTestRoom.Kind.DOOR, 1.2, 100, null, sfpe), 1)
                .timesOut()),
        0.01);
    assertEquals(1.4 * (1 - 0.266 * 2), 1.19 * sfpe.speedLaw(false).share(2), 0.01);
  }

  @Test
  void everySettingIsDocumented() throws IOException {
    String page = Files.readString(Path.of("docs/reference/settings.md"));
    Setting.keys().forEach(key -> Scenarios.assertMentions(page, "`" + key + "`"));
    Profiles.all().keySet().forEach(name -> Scenarios.assertMentions(page, "`" + name + "`"));
  }
}
