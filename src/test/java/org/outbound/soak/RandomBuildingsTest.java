package org.outbound.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first few buildings of the soak, and those in which it found a fault. */
class RandomBuildingsTest {
  /** .ci/run takes more. */
  static IntStream seeds() {
    return IntStream.concat(
            IntStream.range(0, Integer.getInteger("plans.to", 7)),
            IntStream.of(10, 81, 1629, 1842, 1904))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nobodyStallsOrIsLostOrStepsIllegallyAndNoRunBeatsABound(int seed, @TempDir Path scratch)
      throws IOException {
    Audit.check(seed, scratch);
  }
}
