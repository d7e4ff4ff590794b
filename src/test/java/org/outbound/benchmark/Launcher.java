package org.outbound.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times whole commands as a user runs them: JVM start and files included, in a 2 GB heap. */
record Launcher(Path root, Path scratch) {
  /** A command's JSON and its wall time. */
  record Timed(JsonNode json, double seconds) {}

  String file(String json) throws IOException {
    return file(json, ".json");
  }

  String file(String text, String ending) throws IOException {
    return Files.writeString(Files.createTempFile(scratch, "scenario", ending), text).toString();
  }

  Timed run(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(root.resolve("outbound").toString()));
    command.addAll(arguments);
    command.addAll(
        List.of(
            "--json",
            "-o",
            scratch
                .resolve(arguments.get(0).equals("import") ? "imported.json" : "results")
                .toString()));
    Path errors = scratch.resolve("errors.txt");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.environment().put("JAVA_OPTS", "-Xmx2g");
    long start = System.nanoTime();
    Process process = builder.start();
    byte[] out = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IOException(command + " failed:\n" + Files.readString(errors));
    }
    return new Timed(new ObjectMapper().readTree(out), Benchmark.since(start));
  }
}
