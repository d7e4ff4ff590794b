package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every file, JSON key and CSV column of each release still appears. More may be added. */
class ReleasedOutputsTest {
  private static final String VERIFICATION = "outbound.verification";

  /** A key, which may hold spaces, and its types. */
  private static final Pattern MEMBER = Pattern.compile("(\\S[^:]*):(\\S+)");

  /** One block of outputs.txt. */
  record Call(Release release, String line, List<String> facts) {
    String command() {
      return line.split(" ")[0];
    }

    List<String> all(String kind) {
      return facts.stream()
          .filter(fact -> fact.startsWith(kind + " "))
          .map(fact -> fact.substring(kind.length() + 1))
          .toList();
    }

    /** The types of each key, by a path such as {@code summary.json/exits[]/id}. */
    Map<String, Set<String>> types() {
      Map<String, Set<String>> types = new TreeMap<>();
      for (String object : all("json")) {
        String[] pathAndMembers = object.split(" ", 2);
        MEMBER
            .matcher(pathAndMembers[1])
            .results()
            .forEach(
                member ->
                    types.put(
                        pathAndMembers[0] + "/" + member.group(1),
                        Set.of(member.group(2).split("\\|"))));
      }
      return types;
    }

    @Override
    public String toString() {
      return release + ": " + line;
    }
  }

  static List<Call> calls() throws IOException {
    List<Call> calls = new ArrayList<>();
    for (Release release : Release.values()) {
      for (String block : Files.readString(release.folder.resolve("outputs.txt")).split("\n\n")) {
        List<String> lines = block.lines().toList();
        calls.add(new Call(release, lines.get(0).substring(2), lines.subList(1, lines.size())));
      }
    }
    return calls;
  }

  static Stream<Call> quickCalls() throws IOException {
    return calls().stream().filter(call -> !call.line().equals("verify"));
  }

  @ParameterizedTest
  @MethodSource("quickCalls")
  void aCallGivesAllThatItGaveInTheRelease(Call call, @TempDir Path folder) throws IOException {
    boolean writesAScenario = Set.of("import", "example").contains(call.command());
    Cli done =
        call.release()
            .call(call.line(), writesAScenario ? folder.resolve("scenario.json") : folder);

    assertEquals(call.all("exit"), List.of(String.valueOf(done.exitCode())), done.err());
    assertEquals(List.of(), losses(call, folder), call.line());
    for (String file : call.all("prints")) {
      assertEquals(Files.readString(folder.resolve(file)), done.out(), call.line());
    }
  }

  /** The command takes minutes, so .ci/run names the folder that its own call has written. */
  @Test
  @EnabledIfSystemProperty(named = VERIFICATION, matches = ".+")
  void verifyGivesAllThatItGaveInTheRelease() throws IOException {
    for (Call call : calls().stream().filter(one -> one.line().equals("verify")).toList()) {
      assertEquals(List.of(), losses(call, Path.of(System.getProperty(VERIFICATION))));
    }
  }

  private static List<String> losses(Call call, Path folder) throws IOException {
    List<String> losses = new ArrayList<>(lostKeys(call, folder));
    for (String table : call.all("csv")) {
      String[] nameAndHeader = table.split(" ", 2);
      String header = Files.readAllLines(folder.resolve(nameAndHeader[0])).get(0);
      if (!(header + ",").startsWith(nameAndHeader[1] + ",")) {
        losses.add(table + " now has the header " + header);
      }
    }
    call.all("file").stream()
        .filter(file -> !Files.isRegularFile(folder.resolve(file)))
        .forEach(file -> losses.add(file + " is missing"));
    return losses;
  }

  private static List<String> lostKeys(Call call, Path folder) throws IOException {
    Map<String, Set<String>> present = new TreeMap<>();
    for (String root : call.all("json").stream().filter(ReleasedOutputsTest::isRoot).toList()) {
      String name = root.split(" ")[0];
      collect(name, Release.JSON.readTree(folder.resolve(name).toFile()), present);
    }
    Map<String, Set<String>> ever = typesInAnyCallOf(call.command());
    List<String> losses = new ArrayList<>();
    call.types()
        .forEach(
            (key, then) -> {
              Set<String> now = present.get(key);
              if (now == null) {
                losses.add(key + " is missing");
              } else if (!fits(now, then, ever.get(key))) {
                losses.add(key + " was " + then + " and is " + now);
              }
            });
    return losses;
  }

  private static boolean isRoot(String object) {
    return !object.split(" ")[0].contains("/");
  }

  /** A corrected result may fill in a null, with the type that the key has in other calls. */
  private static boolean fits(Set<String> now, Set<String> then, Set<String> ever) {
    return then.contains("null")
        ? ever.containsAll(now) || ever.equals(Set.of("null"))
        : now.equals(then);
  }

  private static Map<String, Set<String>> typesInAnyCallOf(String command) throws IOException {
    Map<String, Set<String>> ever = new TreeMap<>();
    calls().stream()
        .filter(call -> call.command().equals(command))
        .flatMap(call -> call.types().entrySet().stream())
        .forEach(
            key ->
                ever.computeIfAbsent(key.getKey(), any -> new TreeSet<>()).addAll(key.getValue()));
    return ever;
  }

  private static void collect(String path, JsonNode node, Map<String, Set<String>> types) {
    types
        .computeIfAbsent(path, any -> new TreeSet<>())
        .add(node.getNodeType().name().toLowerCase(Locale.ROOT));
    if (node.isArray()) {
      node.forEach(item -> collect(path + "[]", item, types));
    }
    node.properties().forEach(key -> collect(path + "/" + key.getKey(), key.getValue(), types));
  }
}
