package org.outbound.figures;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.outbound.building.Building;
import org.outbound.cli.Cli;
import org.outbound.input.Json;
import org.outbound.input.ScenarioReader;
import org.outbound.manual.Tutorial;
import org.outbound.report.drawing.FloorDrawing;
import org.outbound.report.drawing.FloorSheet;
import org.outbound.report.drawing.FloorViews;
import org.outbound.report.markup.Markup;

/** What a user sees of the product: the pictures of the tutorial, the gallery and the guides. */
final class ProductFigures {
  private static final String CHROMIUM =
      "chromium --headless --disable-gpu --disable-lcd-text --disable-background-networking"
          + " --hide-scrollbars --virtual-time-budget=10000";

  private interface Drawing<T> {
    T in(Path folder) throws IOException, InterruptedException;
  }

  private ProductFigures() {}

  /** The text of each SVG file, by its name without the ending. */
  static Map<String, Supplier<String>> drawings() {
    Map<String, Supplier<String>> figures = new TreeMap<>();
    figures.put("tutorial-overlay", inScratchFolder(ProductFigures::overlay));
    figures.put("tutorial-plan", () -> middleStorey(Tutorial.FINISHED));
    for (String line : Cli.run("example").out().lines().toList()) {
      String name = line.split(" ")[0];
      figures.put("gallery-" + name, () -> middleStorey(Path.of("topographies", name + ".json")));
    }
    return figures;
  }

  /** The same for PNG files. They need chromium on the PATH. */
  static Map<String, Supplier<byte[]>> screenshots() {
    return Map.of(
        "report", inScratchFolder(ProductFigures::report),
        "editor", inScratchFolder(ProductFigures::editor));
  }

  private static String overlay(Path folder) throws IOException, InterruptedException {
    Tutorial.follow(folder, line -> line.contains("import") && !line.contains("--accept"));
    return Files.readString(folder.resolve("centre.overlay.svg"));
  }

  private static String middleStorey(Path scenario) {
    Building building = new Building(ScenarioReader.read(Json.read(scenario), scenario));
    List<FloorSheet> storeys = FloorViews.of(building, List.of(), OptionalInt.empty()).sheets;
    return new FloorViews(List.of(storeys.get(storeys.size() / 2)), 0)
        .file(
            sheet -> {
              FloorDrawing drawing = new FloorDrawing(sheet);
              return Markup.group(
                  drawing.building(drawing.areas()), drawing.groupNames(), drawing.names());
            });
  }

  /** The report of the tutorial's step that misses the available time. */
  private static byte[] report(Path folder) throws IOException, InterruptedException {
    Tutorial.follow(folder, line -> line.contains("import") || line.contains("exit code 4"));
    String page = folder.resolve("results/centre/report.html").toUri().toString();
    return screenshot(page, "1200,1380", folder);
  }

  private static byte[] editor(Path folder) throws IOException, InterruptedException {
    Files.copy(Path.of("topographies/conference.json"), folder.resolve("conference.json"));
    Process server = Tutorial.outbound(folder, "edit", "conference.json", "--no-browser").start();
    try (BufferedReader printed = server.inputReader(StandardCharsets.UTF_8)) {
      return screenshot(printed.readLine(), "1200,760", folder);
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  private static byte[] screenshot(String address, String size, Path folder)
      throws IOException, InterruptedException {
    Path picture = folder.resolve("screenshot.png");
    List<String> command = new ArrayList<>(List.of(CHROMIUM.split(" ")));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--window-size=" + size, "--screenshot=" + picture, address));
    new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return Files.readAllBytes(picture);
  }

  private static <T> Supplier<T> inScratchFolder(Drawing<T> drawing) {
    return () -> {
      try {
        Path folder = Files.createTempDirectory("figure");
        T picture = drawing.in(folder);
        try (Stream<Path> files = Files.walk(folder)) {
          files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
        return picture;
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      } catch (InterruptedException fault) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(fault);
      }
    };
  }
}
