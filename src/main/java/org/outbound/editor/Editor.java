package org.outbound.editor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import org.outbound.input.TextFile;
import org.outbound.input.importers.InputFile;
import org.outbound.report.JsonText;
import org.outbound.report.export.FileNames;
import org.outbound.scenario.InputException;

/** The editor's server. It listens on this machine alone, and keeps to one folder. */
public final class Editor implements AutoCloseable {

  private static final ObjectMapper JSON = new ObjectMapper();

  /** Bytes in a request: a scenario at its limit, or a draft with the drawing under it. */
  private static final int LARGEST_REQUEST = 64_000_000;

  /** A route that answers in JSON. */
  private interface Call {
    JsonNode answer(JsonNode request) throws IOException;
  }

  private final Guard guard = new Guard();
  private final LiveCheck check = new LiveCheck();
  private final FireLayer fire = new FireLayer();
  private final Workspace workspace;
  private final ScenarioFiles files;
  private final String first;
  private final Javalin server;

  /** The page's unsaved work, which it gets back when it is loaded again. */
  private volatile JsonNode draft = JsonText.object();

  private volatile @Nullable RunJob job;

  /** Starts it. Port 0 is any free one, and {@code file} is relative to the folder, or empty. */
  public Editor(Path folder, String file, int port) throws IOException {
    workspace = new Workspace(folder);
    first = file;
    try (InputStream schema = Assets.open("scenario.schema.json")) {
      files = new ScenarioFiles(workspace, JSON.readTree(schema));
    }
    try {
      server = Javalin.create(config -> route(config.routes)).start("127.0.0.1", port);
    } catch (JavalinException taken) {
      throw new IOException(
          "Port " + port + " cannot be used. Give another with --port, or leave it out.", taken);
    }
  }

  /** With the token. */
  public URI address() {
    return URI.create("http://127.0.0.1:" + server.port() + "/" + guard.token + "/");
  }

  @Override
  public void close() {
    cancel();
    server.stop();
  }

  private void route(RoutesConfig routes) {
    routes.before(guard::check);
    routes.get(
        "/{token}",
        request -> Assets.send(request.path().endsWith("/") ? "index.html" : "", request));
    routes.get(
        "/{token}/picture",
        request ->
            Pictures.send(workspace.resolve(String.valueOf(request.queryParam("file"))), request));
    routes.get("/{token}/report", this::report);
    routes.get("/{token}/{name}", request -> Assets.send(request.pathParam("name"), request));
    routes.post(
        "/{token}/upload",
        request ->
            send(
                request,
                JsonText.object()
                    .put(
                        "file",
                        workspace.upload(
                            String.valueOf(request.queryParam("name")),
                            request.bodyInputStream()))));
    post(routes, "start", any -> JsonText.object().put("file", first).set("draft", draft));
    post(routes, "draft", this::keep);
    post(routes, "list", any -> JSON.valueToTree(workspace.list()));
    post(routes, "open", this::open);
    post(routes, "save", this::save);
    post(routes, "check", this::check);
    post(routes, "fire", this::fire);
    post(routes, "gap", DoorGaps::apply);
    post(routes, "run", this::run);
    post(
        routes,
        "progress",
        any -> Optional.ofNullable(job).map(RunJob::status).orElse(JsonText.object()));
    post(routes, "cancel", any -> cancel());
    routes.exception(
        Refusal.class, (refusal, request) -> fail(request, refusal.status, refusal.getMessage()));
    routes.exception(Exception.class, Editor::fail);
  }

  private static void post(RoutesConfig routes, String name, Call call) {
    routes.post("/{token}/" + name, request -> send(request, call.answer(body(request))));
  }

  private JsonNode keep(JsonNode work) {
    draft = work;
    return JsonText.object();
  }

  private JsonNode open(JsonNode request) throws IOException {
    Path file = file(request);
    if (Pictures.isOne(file)) {
      return JsonText.object().put("picture", workspace.name(file));
    }
    InputFile input = workspace.confined(() -> InputFile.of(file));
    return input.isScenario()
        ? files.open(file)
        : workspace.confined(() -> Imports.open(input, file, request.path("options")));
  }

  private JsonNode save(JsonNode request) throws IOException {
    return files.save(
        scenario(request),
        file(request),
        request.path("stamp").asText(),
        workspace.resolve(request.path("to").asText()),
        request.path("force").asBoolean());
  }

  private JsonNode check(JsonNode request) {
    return workspace.confined(() -> check.of(scenario(request), file(request)));
  }

  private JsonNode fire(JsonNode request) {
    return workspace.confined(
        () ->
            fire.of(
                scenario(request),
                file(request),
                request.path("floor").asInt(),
                request.path("show").asText(),
                request.path("time").asDouble()));
  }

  private synchronized JsonNode run(JsonNode request) {
    cancel();
    Path file = file(request);
    ObjectNode scenario = scenario(request);
    String stem = TextFile.stem(file);
    scenario.putIfAbsent("name", TextNode.valueOf(stem));
    Path folder = workspace.resolve("results/" + FileNames.of(stem));
    job =
        new RunJob(
            workspace.confined(
                () -> {
                  Outbound read = Outbound.fromJson(scenario.toString(), file.resolveSibling(""));
                  // The run's threads are not confined, so the fire's files are checked here.
                  FireLayer.declareFiles(LiveCheck.read(scenario, file));
                  return read;
                }),
            folder);
    return JsonText.object().put("folder", workspace.name(folder));
  }

  private JsonNode cancel() {
    Optional.ofNullable(job).ifPresent(RunJob::cancel);
    return JsonText.object();
  }

  /** The report has a policy of its own, and gets no access to the editor. */
  private void report(Context request) throws IOException {
    RunJob last = job;
    if (last == null || !last.status().path("state").asText().equals("done")) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no report yet. Press Run.");
    }
    request.header(
        "Content-Security-Policy",
        "sandbox allow-scripts allow-modals allow-downloads; frame-ancestors 'self'");
    request
        .contentType("text/html; charset=utf-8")
        .result(Files.newInputStream(workspace.resolve(workspace.name(last.report()))));
  }

  private Path file(JsonNode request) {
    String name = request.path("file").asText();
    return workspace.resolve(name.isEmpty() ? "plan.json" : name);
  }

  private static ObjectNode scenario(JsonNode request) {
    if (request.path("scenario") instanceof ObjectNode scenario) {
      return scenario;
    }
    throw new Refusal(Refusal.BAD_REQUEST, "The request holds no scenario.");
  }

  private static JsonNode body(Context request) throws IOException {
    return JSON.readTree(Workspace.limited(request.bodyInputStream(), LARGEST_REQUEST));
  }

  private static void send(Context request, JsonNode answer) {
    request.contentType("application/json; charset=utf-8").result(answer.toString());
  }

  private static void fail(Exception fault, Context request) {
    boolean isUsers =
        fault instanceof InputException
            || fault instanceof OutboundException
            || fault instanceof IOException;
    fail(
        request,
        isUsers ? Refusal.BAD_REQUEST : 500,
        isUsers && !(fault instanceof FileSystemException)
            ? fault.getMessage()
            : (isUsers ? "A file cannot be used: " : "This is a bug in Outbound: ") + fault);
  }

  private static void fail(Context request, int status, @Nullable String message) {
    send(request.status(status), JsonText.object().put("error", message));
  }
}
