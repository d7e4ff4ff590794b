package org.outbound.study.batch;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Scenario;

class BatchPartsTest {
  @Test
  void aHypercubeHasOnePointInEachSliceOfEachAxis() {
    double[][] cube = LatinHypercube.uncorrelated(17, 3, 5);
    for (int axis : new int[] {0, 1, 2}) {
      assertArrayEquals(
          IntStream.range(0, 17).toArray(),
          Arrays.stream(cube).mapToInt(point -> (int) (17 * point[axis])).sorted().toArray());
    }
  }

  @Test
  void aStudysAxesDoNotRiseTogether() {
    // Left to chance, the correlation of 20 points has a deviation of 0.23.
    for (long seed = 1; seed <= 5; seed++) {
      double[][] cube = LatinHypercube.uncorrelated(20, 2, seed);
      double covariance =
          Arrays.stream(cube).mapToDouble(at -> (at[0] - 0.5) * (at[1] - 0.5)).sum() / cube.length;
      assertEquals(0, 12 * covariance, 0.03);
    }
  }

  @Test
  void storedResultsAreStaleOnceASliceOfTheFireChanges(@TempDir Path folder) throws IOException {
    Path index = Files.writeString(folder.resolve("model.smv"), Scenarios.fdsIndex("smoke.sf"));
    Files.writeString(folder.resolve("smoke.sf"), "first");
    Scenario scenario =
        Scenarios.scenario(
            "'floors': [{'walkable': '%s'}], 'exits': [{'shape': 'LINESTRING (0 1, 0 2)'}], 'occupants': [{'shape': 'POINT (2 2)'}], 'fire': {'fds': '%s'}",
            Scenarios.box(0, 0, 5, 5), index.toString().replace('\\', '/'));
    String before = Fingerprint.of(scenario);

    assertEquals(before, Fingerprint.of(scenario));
    Files.writeString(folder.resolve("smoke.sf"), "first and second");
    assertNotEquals(before, Fingerprint.of(scenario));
  }

  @Test
  void timeLeftIsThePaceTimesTheRest() {
    assertEquals("S: 2 of 10, about 24 s left", Progress.line("S", 2, 10, 3));
    assertEquals("S: 2 of 10, about 4 min left", Progress.line("S", 2, 10, 30));
    assertEquals("S: 2 of 10, about 2.0 h left", Progress.line("S", 2, 10, 900));
  }

  @Test
  void theLowerOfSlurmsTwoArrayLimitsHolds() {
    assertEquals(1001, Slurm.arrayLimit("MaxArraySize            = 1001\nMaxJobCount = 7"));
    assertEquals(
        50, Slurm.arrayLimit("MaxArraySize = 1001\nSchedulerParameters = a,max_array_tasks=50"));
    assertThrows(InputException.class, () -> Slurm.arrayLimit("MaxArraySize = 0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"short", "-p short", "--time 30", "--array=0-9", "--wrap=true", "-W"})
  void optionsThatWouldDerailTheArrayAreRefused(String option) {
    assertThrows(InputException.class, () -> new Slurm.Request(List.of(option), 1, List.of()));
  }

  @Test
  void aUsersTaskScriptStays(@TempDir Path slurm) throws IOException {
    Path own = Files.writeString(slurm.resolve("task.sh"), "echo mine");
    Path script = Slurm.script(slurm);
    assertEquals("echo mine", Files.readString(own));
    assertTrue(Files.readString(script).contains("SLURM_ARRAY_TASK_ID"));
    assertEquals(script, Slurm.script(slurm));
  }
}
