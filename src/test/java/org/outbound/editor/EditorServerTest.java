package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Outbound;
import org.outbound.Scenarios;
import org.outbound.input.Wkt;

class EditorServerTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final String HALL =
      "{format: 1, Floors: [{walkable: {file: 'hall.wkt'}}], exits: [{shape: 'linestring (0 1, 0 2)'}], occupants: [{shape: 'POINT (4 1.5)', speed: 1}], notes: ['kept']}";

  @TempDir Path above;
  private Path folder;
  private Editor editor;

  private record Answer(int status, String body) {}

  @BeforeEach
  void start() throws IOException {
    folder = Files.createDirectory(above.resolve("work"));
    Files.writeString(folder.resolve("hall.wkt"), Scenarios.box(0, 0, 5, 5));
    Files.writeString(folder.resolve("hall.json"), HALL);
    editor = new Editor(folder, "", 0);
  }

  @AfterEach
  void stop() {
    editor.close();
  }

  /** By hand, since a client library would correct the headers. */
  private Answer raw(String line, String headers, byte[] body) throws IOException {
    try (Socket socket = new Socket(editor.address().getHost(), editor.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              (line + " HTTP/1.0\r\n" + headers + "\r\nContent-Length: " + body.length + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      socket.getOutputStream().write(body);
      String answer = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(
          Integer.parseInt(answer.substring(9, 12)),
          answer.substring(answer.indexOf("\r\n\r\n") + 4));
    }
  }

  private Answer send(String method, String name, byte[] body) throws IOException {
    return raw(
        method + " " + editor.address().getPath() + name,
        "Host: " + editor.address().getAuthority(),
        body);
  }

  private JsonNode call(String name, Object request) throws IOException {
    return MAPPER.readTree(send("POST", name, MAPPER.writeValueAsBytes(request)).body());
  }

  private JsonNode save(JsonNode opened, String to, boolean force) throws IOException {
    return call("save", ((ObjectNode) opened.deepCopy()).put("to", to).put("force", force));
  }

  private ObjectNode withFire(String fire) throws IOException {
    Files.writeString(
        folder.resolve("fire.json"), HALL.replace("notes:", "fire: {" + fire + "}, notes:"));
    return (ObjectNode) call("open", Map.of("file", "fire.json"));
  }

  @Test
  void theFireComesSquareBySquareWithWhatIsUnknown() throws IOException {
    ObjectNode opened =
        withFire(
            "zones: {shape: '"
                + Scenarios.box(0, 0, 2, 5)
                + "', times: [0, 100], extinction: [0, 1]}");
    JsonNode smoke = call("fire", opened.put("show", "extinction").put("time", 50));
    JsonNode aset = call("fire", opened.put("show", "aset"));

    assertEquals(100, smoke.path("end").asDouble());
    assertEquals(0.5, smoke.at("/squares/3").asDouble(), 1e-6);
    assertEquals("?", smoke.at("/squares/4").asText());
    assertEquals(30, aset.at("/squares/3").asDouble(), 1e-4);
  }

  @Test
  void aFireModelsPathIsSavedForItsNewFolderAndLeftOutOfTheQuickCheck() throws IOException {
    Files.writeString(folder.resolve("model.smv"), "no index");
    Files.writeString(above.resolve("other.smv"), "no index");
    ObjectNode opened = withFire("fds: 'model.smv'");

    assertEquals(
        "../model.smv", save(opened, "sub/copy.json", false).at("/scenario/fire/fds").asText());
    assertEquals(0, call("check", opened).path("faults").size());
    ObjectNode reaching = withFire("fds: '../other.smv'").put("show", "aset");
    Scenarios.assertMentions(call("fire", reaching).toString(), "outside the folder");
    Scenarios.assertMentions(call("run", reaching).toString(), "outside the folder");
  }

  @Test
  void aSliceThatIsALinkOutOfTheFolderIsNotRead() throws IOException {
    Files.writeString(folder.resolve("model.smv"), Scenarios.fdsIndex("smoke.sf"));
    Files.createSymbolicLink(
        folder.resolve("smoke.sf"), Files.writeString(above.resolve("other.sf"), ""));
    ObjectNode opened = withFire("fds: 'model.smv'").put("show", "aset");

    Scenarios.assertMentions(call("fire", opened).toString(), "smoke.sf", "outside the folder");
    Scenarios.assertMentions(call("run", opened).toString(), "smoke.sf", "outside the folder");
  }

  @Test
  void theTokenTheHostAndTheOriginMustBeRight() throws IOException {
    String host = "Host: " + editor.address().getAuthority();
    String page = "GET " + editor.address().getPath();

    assertEquals("127.0.0.1", editor.address().getHost());
    assertEquals(200, raw(page, host, new byte[0]).status());
    assertEquals(403, raw("GET /", host, new byte[0]).status());
    assertEquals(403, raw("POST /" + "0".repeat(32) + "/list", host, new byte[0]).status());
    assertEquals(
        403, raw(page, "Host: other.example:" + editor.address().getPort(), new byte[0]).status());
    assertEquals(403, raw(page, host + "\r\nOrigin: http://other.example", new byte[0]).status());
    assertEquals(403, raw(page, host + "\r\nOrigin: null", new byte[0]).status());
    assertEquals(404, send("GET", "Editor.class", new byte[0]).status());
  }

  @Test
  void nothingOutsideTheFolderIsReadOrWritten() throws IOException {
    Files.writeString(above.resolve("other.json"), HALL);
    Files.writeString(above.resolve("other.wkt"), Scenarios.box(0, 0, 5, 5));
    Files.createSymbolicLink(folder.resolve("link"), above);
    JsonNode opened = call("open", Map.of("file", "hall.json"));
    JsonNode reaching = MAPPER.readTree(opened.toString().replace("hall.wkt", "../other.wkt"));

    for (String name :
        List.of(
            "../other.json",
            above.resolve("other.json").toString(),
            "link/other.json",
            "link/new/a.json")) {
      Scenarios.assertMentions(
          call("open", Map.of("file", name)).path("error").asText(), "outside the folder");
      Scenarios.assertMentions(
          save(opened, name, true).path("error").asText(), "outside the folder");
    }
    Scenarios.assertMentions(call("check", reaching).toString(), "outside the folder");
    Scenarios.assertMentions(call("run", reaching).toString(), "outside the folder");
    Scenarios.assertMentions(
        call(
                "open",
                Map.of(
                    "file",
                    "hall.wkt",
                    "options",
                    Map.of("floor", List.of(above.resolve("other.wkt").toString()))))
            .toString(),
        "outside the folder");
    assertEquals(400, send("GET", "picture?file=../a.png", new byte[0]).status());
    assertEquals(400, send("POST", "upload?name=../a.png", new byte[1]).status());
    assertEquals(HALL, Files.readString(above.resolve("other.json")));
  }

  @Test
  void anUploadReplacesNothingAndHasALimit() throws IOException {
    assertEquals(
        "{\"file\":\"hall-2.json\"}", send("POST", "upload?name=hall.json", new byte[1]).body());
    assertEquals(400, send("POST", "upload?name=a.sh", new byte[1]).status());
    assertEquals(
        413, send("POST", "upload?name=a.dxf", new byte[Workspace.LARGEST_UPLOAD + 1]).status());
    assertEquals(HALL, Files.readString(folder.resolve("hall.json")));
    assertFalse(Files.exists(folder.resolve("a.dxf")));
  }

  @Test
  void savingKeepsReferencesAndWarnsBeforeALoss() throws IOException {
    JsonNode opened = call("open", Map.of("file", "hall.json"));
    assertEquals(4, call("check", opened).path("lowerBound").asDouble(), 0.01);

    assertEquals(
        "../hall.wkt",
        save(opened, "copies/hall.json", false).at("/scenario/floors/0/walkable/file").asText());
    Scenarios.assertMentions(
        save(opened, "copies/hall.json", false).path("warning").asText(), "exists already");
    Files.writeString(folder.resolve("hall.json"), "// Mine\n" + HALL);
    Scenarios.assertMentions(
        save(opened, "hall.json", false).path("warning").asText(), "changed on disk");
    JsonNode commented = call("open", Map.of("file", "hall.json"));
    Scenarios.assertMentions(
        save(commented, "hall.json", false).path("warning").asText(), "has comments");
    assertTrue(Files.readString(folder.resolve("hall.json")).startsWith("// Mine"));
    assertEquals(opened.get("scenario"), save(commented, "hall.json", true).get("scenario"));
  }

  @Test
  void everyBundledScenarioIsTheSameOnceSaved() throws IOException {
    try (Stream<Path> all = Files.walk(Path.of("topographies"))) {
      for (Path file : all.filter(one -> one.toString().endsWith(".json")).toList()) {
        Path copy =
            Files.copy(
                file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        JsonNode saved =
            save(
                call("open", Map.of("file", copy.getFileName().toString())),
                copy.getFileName().toString(),
                true);

        assertFalse(saved.has("error"), saved.toString());
        assertEquals(Outbound.open(file).toJson(), Outbound.open(copy).toJson(), file.toString());
      }
    }
  }

  @Test
  void aDoorCutsItsGapAndFillsTheOldOne() throws IOException {
    JsonNode moved =
        call(
            "gap",
            Map.of(
                "walkable",
                Scenarios.box(0, 0, 10, 6),
                "obstacles",
                List.of("LINESTRING (5 0, 5 1)", "LINESTRING (5 2, 5 6)"),
                "isDoor",
                true,
                "from",
                "LINESTRING (5 1, 5 2)",
                "to",
                "LINESTRING (5 3, 5 4.5)"));
    assertEquals("{\"0\":[],\"1\":[]}", moved.get("obstacles").toString());
    assertEquals(
        List.of(1.5, 3.0),
        moved
            .get("added")
            .valueStream()
            .map(wall -> Wkt.parse(wall.asText(), note -> {}).getLength())
            .sorted()
            .toList());

    String twoRooms =
        "MULTIPOLYGON (((0 0, 5 0, 5 6, 0 6, 0 0)), ((5.3 0, 10 0, 10 6, 5.3 6, 5.3 0)))";
    JsonNode thick =
        call("gap", Map.of("walkable", twoRooms, "isDoor", true, "to", "LINESTRING (5 1, 5 2)"));
    assertEquals(
        9.7 * 6 + 0.3, Wkt.parse(thick.path("walkable").asText(), note -> {}).getArea(), 1e-6);
  }

  @Test
  void aDoorIsNotWidenedAcrossAPartition() throws IOException {
    JsonNode answer =
        call(
            "gap",
            Map.of(
                "walkable",
                Scenarios.box(0, 0, 10, 6),
                "obstacles",
                List.of(
                    "LINESTRING (5 0, 5 1)", "LINESTRING (5 2, 5 6)", "LINESTRING (5 2.5, 10 2.5)"),
                "isDoor",
                true,
                "from",
                "LINESTRING (5 1, 5 2)",
                "to",
                "LINESTRING (5 1, 5 3)"));

    assertEquals("{\"blocked\":true}", answer.toString());
  }

  @Test
  void aPdfGivesAPictureOfItsFirstPage() throws IOException {
    try (PDDocument document = new PDDocument()) {
      document.addPage(new PDPage(new PDRectangle(1000, 10)));
      document.save(folder.resolve("plan.pdf").toFile());
    }
    assertEquals("PNG", send("GET", "picture?file=plan.pdf", new byte[0]).body().substring(1, 4));
  }

  @Test
  void aRunCanBeCancelled() throws IOException, InterruptedException {
    ObjectNode opened = (ObjectNode) call("open", Map.of("file", "hall.json"));
    opened.withObject("/scenario/settings").put("runs", 100_000);
    call("run", opened);
    call("cancel", Map.of());
    while (call("progress", Map.of()).path("state").asText().equals("running")) {
      Thread.sleep(20);
    }
    assertEquals("cancelled", call("progress", Map.of()).path("state").asText());
    assertEquals(404, send("GET", "report", new byte[0]).status());
  }
}
