package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.outbound.Result;
import org.outbound.evaluation.ModelKind;
import org.outbound.evaluation.Routing;
import org.outbound.scenario.Setting;
import org.outbound.verification.Verification;
import picocli.CommandLine;

/**
 * Programs rely on every line of the list. Add to it what you add, and never remove a line. No
 * member may name an internal type.
 */
class ReleasedInterfaceTest {
  private static final Path LIST = Path.of("src/test/released-interface.txt");

  @Test
  void theCommandsOptionsAndJavaMembersAreThoseThatWerePromised()
      throws IOException, ClassNotFoundException {
    Set<String> present = new TreeSet<>();
    new CommandLine(new Main())
        .getSubcommands()
        .forEach(
            (name, command) ->
                command
                    .getCommandSpec()
                    .optionsMap()
                    .keySet()
                    .forEach(option -> present.add(name + " " + option)));
    addNames(present);
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/outbound"))) {
      for (String name :
          files
              .map(file -> file.getFileName().toString())
              .filter(file -> file.matches("[A-Z].*\\.java"))
              .toList()) {
        addMembers(Class.forName("org.outbound." + name.replace(".java", "")), present);
      }
    }
    List<String> promised = Files.readAllLines(LIST);
    assertEquals(
        List.of(), promised.stream().filter(line -> !present.contains(line)).toList(), "Gone");
    assertEquals(
        List.of(),
        present.stream().filter(line -> !promised.contains(line)).toList(),
        "Not in " + LIST);
  }

  /** The words that a script may give or test for, beside the options. */
  private static void addNames(Set<String> present) {
    Cli.run("example").out().lines().forEach(line -> present.add("example " + line.split(" ")[0]));
    Verification.names().forEach(name -> present.add("verify --case " + name));
    Setting.keys().forEach(key -> present.add("setting " + key));
    Stream.of(ModelKind.values()).forEach(model -> present.add("model " + model.key()));
    Stream.of(Routing.values()).forEach(routing -> present.add("routing " + routing.key()));
    Stream.of(Result.Status.values())
        .forEach(status -> present.add("exit " + status.exitCode() + " " + status));
  }

  private static void addMembers(Class<?> type, Set<String> present) {
    if (Modifier.isPublic(type.getModifiers())) {
      Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
          .flatMap(Stream::of)
          .filter(member -> Modifier.isPublic(member.getModifiers()))
          .forEach(
              member -> {
                String generic =
                    member instanceof Executable call
                        ? call.toGenericString()
                        : ((Field) member).toGenericString();
                assertFalse(
                    generic.matches(".*(org\\.outbound\\.[a-z]|com\\.|locationtech).*"), generic);
                // Compiled programs rely on the first form, and their sources on the second.
                Stream.of(member.toString(), generic)
                    .forEach(form -> present.add(form.replaceAll("\\b([a-z]+\\.)+|public ", "")));
              });
      Stream.of(type.getDeclaredClasses()).forEach(inner -> addMembers(inner, present));
    }
  }
}
