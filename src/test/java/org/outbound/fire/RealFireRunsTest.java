package org.outbound.fire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.outbound.fire.FdsRun.HALL;
import static org.outbound.fire.FdsRun.knownUntil;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Scenarios;
import org.outbound.fire.formats.FdsIndex;
import org.outbound.fire.formats.SliceFile;
import org.outbound.fire.formats.Table;

/** Real output of FDS and CFAST, against values that were read from it independently. */
class RealFireRunsTest {
  private static JsonNode expected(String run) throws IOException {
    return new ObjectMapper()
        .readTree(Scenarios.shared("fire/" + run + "/expected.json").toFile())
        .get(run);
  }

  private static FdsIndex index(String run) throws IOException {
    try (var files = Files.list(Scenarios.shared("fire/" + run))) {
      return new FdsIndex(
          files.filter(file -> file.toString().endsWith(".smv")).findFirst().orElseThrow());
    }
  }

  private static void assertClose(JsonNode expected, double actual) {
    assertEquals(expected.asDouble(), actual, 1e-6 * Math.abs(expected.asDouble()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flat-8-meshes",
        "house-devices",
        "room-two-heights",
        "stretched-3d",
        "vents-2-meshes"
      })
  void everyValueOfASliceIsRead(String run) throws IOException {
    FdsIndex index = index(run);
    assertFalse(expected(run).get("slices").isEmpty());
    for (JsonNode sample : expected(run).get("slices")) {
      FdsIndex.Slice slice =
          index.slices().stream()
              .filter(one -> one.file().endsWith(sample.get("file").asText()))
              .findFirst()
              .orElseThrow();
      assertEquals(sample.get("quantity").asText(), slice.quantity());
      assertEquals(sample.get("unit").asText(), slice.unit());
      assertEquals(sample.get("cellCentred").asBoolean(), slice.ofCells());
      assertSame(index.meshes().get(sample.get("mesh").asInt() - 1), slice.mesh());
      SliceFile file = SliceFile.open(slice).orElseThrow();
      SliceFile.Frames frames = file.frames();
      assertEquals(sample.get("frames").asInt(), frames.times.length);
      int[] at = new int[3];
      Arrays.setAll(
          at,
          axis ->
              IntStream.rangeClosed(
                      file.span.firstInside(axis, slice.ofCells()), file.span.last(axis))
                  .filter(
                      i ->
                          Math.abs(
                                  slice.mesh().position(axis, i, slice.ofCells())
                                      - sample.get("xyz".substring(axis, axis + 1)).asDouble())
                              < 1e-4)
                  .findFirst()
                  .orElseThrow());
      int position = at[0] - file.span.first(0) + (at[1] - file.span.first(1)) * file.span.count(0);
      float[] series = new float[frames.times.length];
      file.read(frames, at[2], (frame, values) -> series[frame] = values[position]);
      assertClose(sample.get("time"), frames.times[sample.get("frame").asInt()]);
      assertClose(sample.get("value"), series[sample.get("frame").asInt()]);
    }
  }

  @ParameterizedTest
  @CsvSource({"house-devices, devices", "vents-2-meshes, devices", "cfast-2-rooms, compartments"})
  void everyValueOfATableIsRead(String run, String kind) throws IOException {
    assertFalse(expected(run).get(kind).isEmpty());
    for (JsonNode sample : expected(run).get(kind)) {
      Path file = Scenarios.shared("fire/" + run + "/" + sample.get("file").asText());
      Table table = kind.equals("devices") ? Table.ofDevices(file) : Table.ofCompartments(file);
      Table.Column column =
          table.columns().stream()
              .filter(one -> one.name().equals(sample.get("column").asText()))
              .findFirst()
              .orElseThrow();
      assertEquals(sample.get("unit").asText(), column.unit());
      assertEquals(sample.path("room").asText(), column.room());
      assertClose(
          sample.get("value"),
          table
              .values(column)[Arrays.binarySearch(table.times(), sample.get("time").floatValue())]);
    }
  }

  /** A square has the worst of its cells, so its ASET is no later than that of any one. */
  @Test
  void theFlatsLimitsAreFirstReachedAtTheStoredTimes() throws IOException {
    FdsIndex index = index("flat-8-meshes");
    for (JsonNode sample : expected("flat-8-meshes").get("firstReached")) {
      double x = sample.get("x").asDouble();
      double y = sample.get("y").asDouble();
      FdsIndex.Slice slice =
          index.slices().stream()
              .filter(one -> one.quantity().equals(sample.get("quantity").asText()))
              .filter(one -> x > one.mesh().low(0) && x < one.mesh().high(0))
              .filter(one -> y > one.mesh().low(1) && y < one.mesh().high(1))
              .findFirst()
              .orElseThrow();
      SliceFile file = SliceFile.open(slice).orElseThrow();
      SliceFile.Frames frames = file.frames();
      // The cells are 0.1 m wide.
      int position =
          (int) Math.ceil((x - slice.mesh().low(0)) * 10)
              + (int) Math.ceil((y - slice.mesh().low(1)) * 10) * file.span.count(0);
      float[] series = new float[frames.times.length];
      file.read(frames, file.span.first(2), (frame, values) -> series[frame] = values[position]);
      double first =
          IntStream.range(0, series.length)
              .filter(frame -> series[frame] >= sample.get("limit").asDouble())
              .mapToDouble(frame -> frames.times[frame])
              .findFirst()
              .orElse(Double.POSITIVE_INFINITY);
      if (sample.get("time").isNull()) {
        assertEquals(Double.POSITIVE_INFINITY, first);
      } else {
        assertClose(sample.get("time"), first);
      }
      Aset fire =
          FdsRun.fire(HALL.replace("8 0, 8 4, 0 4", "20 0, 20 10, 0 10"), "fds", index.file, "");
      assertTrue(fire.of(fire.places.at(0, x, y)) <= first);
      assertEquals(180, knownUntil(fire, x, y), 1e-3);
    }
  }
}
