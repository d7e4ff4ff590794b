package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.io.WKTWriter;
import org.outbound.input.Json;
import org.outbound.input.TextFile;
import org.outbound.input.Wkt;
import org.outbound.report.JsonText;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/**
 * Opens and saves a scenario as the JSON that it is, so that no key or reference to a file is lost.
 */
final class ScenarioFiles {
  private static final Set<String> SHAPES = Set.of("shape", "walkable", "obstacles", "doors");

  private final Workspace workspace;

  private final SchemaForm form;

  ScenarioFiles(Workspace workspace, JsonNode schema) {
    this.workspace = workspace;
    form = new SchemaForm(schema);
  }

  ObjectNode open(Path file) throws IOException {
    String text = TextFile.read(file, guessedEncoding -> {});
    ObjectNode scenario = Json.tree(text, workspace.name(file));
    form.apply(scenario);
    ObjectNode opened =
        JsonText.object().put("file", workspace.name(file)).put("stamp", Workspace.stamp(file));
    opened.set("scenario", scenario);
    ObjectNode shapes = opened.putObject("shapes");
    forEachShape(
        scenario,
        shape ->
            parse(shape, file)
                .ifPresent(
                    wkt ->
                        shapes.put(
                            shape.isObject()
                                ? "file:" + shape.path("file").asText()
                                : shape.asText(),
                            wkt)));
    return opened;
  }

  /**
   * Without {@code force}, a save that would lose something is answered with a warning instead.
   *
   * @param from the file that was opened, to which the scenario's references are relative
   * @param stamp that file's when it was opened
   */
  ObjectNode save(ObjectNode scenario, Path from, String stamp, Path to, boolean force)
      throws IOException {
    String name = workspace.name(to);
    if (!name.toLowerCase(Locale.ROOT).endsWith(".json")
        || name.matches("(?s)(.*/)?\\..*")
        || Files.isDirectory(to)) {
      throw new InputException(
          "%s is no name for a scenario. Give one like office.json.", TextFile.excerpt(name));
    }
    if (!force && Files.exists(to)) {
      Optional<String> loss = loss(from, stamp, to);
      if (loss.isPresent()) {
        return JsonText.object().put("warning", Text.quoted(name) + " " + loss.get() + ".");
      }
    }
    Path folder = to.resolveSibling("");
    if (!folder.equals(from.resolveSibling(""))) {
      forEachShape(
          scenario,
          shape -> {
            if (shape instanceof ObjectNode reference) {
              rebase(reference, "file", from, folder);
            }
          });
      if (scenario.path("fire") instanceof ObjectNode fire) {
        Stream.of("fds", "cfast")
            .filter(fire::hasNonNull)
            .forEach(key -> rebase(fire, key, from, folder));
      }
    }
    Workspace.write(to, JsonText.of(scenario).getBytes(StandardCharsets.UTF_8));
    return open(to);
  }

  /** What would be lost by writing over a file that exists. */
  private static Optional<String> loss(Path from, String stamp, Path to) throws IOException {
    if (!to.equals(from) || stamp.isEmpty()) {
      return Optional.of("exists already, and would be replaced");
    }
    if (!Workspace.stamp(to).equals(stamp)) {
      return Optional.of(
          "has changed on disk since it was opened, and those changes would be lost");
    }
    return Json.hasComments(TextFile.read(to, guessedEncoding -> {}))
        ? Optional.of("has comments, which would be lost")
        : Optional.empty();
  }

  /** Makes a path lead to the same file from another folder. */
  private void rebase(ObjectNode owner, String key, Path scenario, Path folder) {
    owner.put(
        key,
        folder
            .relativize(referred(owner.path(key), scenario))
            .toString()
            .replace(File.separatorChar, '/'));
  }

  private Path referred(JsonNode path, Path scenario) {
    String name = workspace.name(scenario);
    String own = path.asText().replace('\\', '/');
    return workspace.resolve(
        new File(own).isAbsolute() ? own : name.substring(0, name.lastIndexOf('/') + 1) + own);
  }

  /**
   * In the plain WKT that the page reads. It is empty for a faulty shape, which the check reports.
   */
  private Optional<String> parse(JsonNode shape, Path scenario) {
    try {
      String text =
          shape.isObject()
              ? TextFile.read(referred(shape.path("file"), scenario), note -> {})
              : shape.asText();
      String plain = new WKTWriter().write(Wkt.parse(text, note -> {}));
      return Optional.of(plain).filter(any -> !plain.equals(shape.asText()));
    } catch (InputException fault) {
      return Optional.empty();
    }
  }

  private static void forEachShape(JsonNode node, Consumer<JsonNode> action) {
    for (Map.Entry<String, JsonNode> member : node.properties()) {
      if (SHAPES.contains(member.getKey())) {
        JsonNode value = member.getValue();
        (value.isArray() ? value.valueStream() : Stream.of(value))
            .filter(one -> one.isTextual() || one.has("file"))
            .forEach(action);
      }
    }
    node.forEach(child -> forEachShape(child, action));
  }
}
