package org.outbound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  /** Data flows down this list; the empty name is the public API. */
  private static final List<String> ORDER =
      List.of(
          "scenario",
          "geometry",
          "input",
          "network",
          "flow",
          "simulation",
          "coupling",
          "study",
          "report",
          "",
          "cli");

  private static final Path ROOT = Path.of("src/main/java/org/outbound");
  private static final Pattern USE =
      Pattern.compile("(?m)^import (?:static )?org\\.outbound\\.((?:[a-z]+\\.)*)[A-Z]");

  @Test
  void packagesImportOnlyFromAbove() throws IOException {
    assertEquals(List.of(), faults((own, used) -> rank(used) > rank(own) || rank(own) < 0));
  }

  @Test
  void noModelReachesIntoAnother() throws IOException {
    assertEquals(
        List.of(),
        faults(
            (own, used) ->
                own.startsWith("simulation")
                    && used.startsWith("simulation.")
                    && !used.equals(own)));
  }

  @Test
  void onlyTheFlowPackageKnowsTheSolverAndItKnowsNoCell() throws IOException {
    for (Path file : sources()) {
      String forbidden =
          file.startsWith(ROOT.resolve("flow")) ? "geometry.Lattice" : "com.google.ortools";
      assertFalse(Files.readString(file).contains(forbidden), file.toString());
    }
  }

  private static List<String> faults(BiPredicate<String, String> forbidden) throws IOException {
    List<String> faults = new ArrayList<>();
    for (Path file : sources()) {
      String own = ROOT.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
      USE.matcher(Files.readString(file))
          .results()
          .map(match -> match.group(1).replaceFirst("\\.$", ""))
          .filter(used -> forbidden.test(own, used))
          .forEach(used -> faults.add(file + " uses " + used));
    }
    return faults;
  }

  private static int rank(String name) {
    return ORDER.indexOf(name.replaceFirst("\\..*", ""));
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      List<Path> sources = files.filter(file -> file.toString().endsWith(".java")).toList();
      assertFalse(sources.isEmpty());
      return sources;
    }
  }
}
