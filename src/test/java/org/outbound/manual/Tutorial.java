package org.outbound.manual;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.outbound.cli.Main;

/** Follows docs/tutorial.md in a folder, as its reader does. */
public final class Tutorial {
  public static final Path FINISHED = Path.of("docs/tutorial/centre.json");

  private static final Pattern COMMAND =
      Pattern.compile("outbound (.*?)(?: +# exit code (\\d))?\\R");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One command, and the lines of its output that the page quotes. */
  public record Step(
      String command, int statedExitCode, int exitCode, String output, List<String> quoted) {}

  private Tutorial() {}

  /**
   * Makes every edit and runs the wanted lines of commands. A block of keys replaces those keys of
   * centre.json, and a block with an object adds a floor.
   */
  public static List<Step> follow(Path folder, Predicate<String> wanted)
      throws IOException, InterruptedException {
    Files.copy(Path.of("docs/tutorial/centre.dxf"), folder.resolve("centre.dxf"));
    List<Step> steps = new ArrayList<>();
    List<String> quoted = new ArrayList<>();
    for (Block block : Block.allOn(Path.of("docs/tutorial.md"))) {
      if (block.language().equals("json")) {
        edit(folder.resolve("centre.json").toFile(), block);
      } else if (block.language().equals("text")) {
        quoted.addAll(block.text().lines().toList());
      } else {
        Matcher line = COMMAND.matcher(block.text());
        if (!line.matches()) {
          throw new IllegalStateException("This is not one command: " + block.text());
        }
        quoted = new ArrayList<>();
        if (wanted.test(block.text())) {
          steps.add(run(folder, line, quoted));
        }
      }
    }
    return steps;
  }

  /** The command line in a process of its own, so that it has a working folder. */
  public static ProcessBuilder outbound(Path folder, String... arguments) {
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classes, Main.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private static Step run(Path folder, Matcher line, List<String> quoted)
      throws IOException, InterruptedException {
    Process process = outbound(folder, line.group(1).split(" ")).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int stated = line.group(2) == null ? 0 : Integer.parseInt(line.group(2));
    return new Step(line.group(1), stated, process.waitFor(), output, quoted);
  }

  private static void edit(File file, Block block) throws IOException {
    ObjectNode scenario = (ObjectNode) JSON.readTree(file);
    if (block.isKeys()) {
      scenario = block.putInto(scenario);
    } else {
      scenario.withArray("floors").add(JSON.readTree(block.text()));
    }
    JSON.writeValue(file, scenario);
  }
}
