package org.outbound.fire.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.outbound.Scenarios.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.scenario.InputException;

class TableTest {
  @ParameterizedTest
  @ValueSource(strings = {"0;0,5/10;1.500/", "0;0.5/10;1,500/", "0;0/10;1.500,5/"})
  void thousandsMarksAreRefused(String rows, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.csv"), ("s;ppm/Time;CO/" + rows).replace('/', '\n'));
    assertMentions(
        assertThrows(InputException.class, () -> Table.ofDevices(file)).getMessage(),
        "line 4",
        "thousands");
  }
}
