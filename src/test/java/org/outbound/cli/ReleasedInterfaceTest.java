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
                present.add(member.toString().replaceAll("\\b([a-z]+\\.)+|public ", ""));
              });
      Stream.of(type.getDeclaredClasses()).forEach(inner -> addMembers(inner, present));
    }
  }
}
