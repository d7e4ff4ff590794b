package org.outbound.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.outbound.input.importers.IfcWriter;
import org.outbound.scenario.Text;

/** Files to import, each of one room with much of one thing, for the {@link LimitTrials}. */
final class LargeImports {
  private static final String FLOOR = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))";
  private static final String WALLS =
      "0 LWPOLYLINE 8 WALLS 10 4 20 0 10 0 20 0 10 0 20 6 10 10 20 6 10 10 20 0 10 5 20 0 ";

  /** Added IFC entities are numbered from here. */
  private static final int FIRST = 1_000_000;

  private LargeImports() {}

  static Path wkt(Path folder, int bytes) throws IOException {
    return Files.writeString(folder.resolve("plan.wkt"), FLOOR + " ".repeat(bytes));
  }

  static Path zip(Path folder, int bytes) throws IOException {
    Path file = folder.resolve("plan.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("config.json"));
      zip.write("{\"distributions\": {}}".getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("geometry.wkt"));
      zip.write((FLOOR + " ".repeat(bytes)).getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  /** Lines of furniture with an application's data on each. */
  static Path dxfBytes(Path folder, int bytes) throws IOException {
    String data = ("1000 " + "x".repeat(244) + " ").repeat(10);
    return dxf(folder, "", bytes / (chair(0) + data).length(), k -> chair(k) + data);
  }

  static Path dxfEntities(Path folder, int count) throws IOException {
    return dxf(
        folder, "", count, k -> k % 2 == 0 ? chair(k) : "0 TEXT 8 NOTES 10 1 20 1 1 T" + k + " ");
  }

  /** A line counts as six. */
  static Path dxfPoints(Path folder, int count) throws IOException {
    return dxf(folder, "", count / 6, LargeImports::chair);
  }

  static Path dxfBlocks(Path folder, int levels) throws IOException {
    IntFunction<String> insert = k -> k == levels ? chair(0) : "0 INSERT 8 0 2 B" + k + " ";
    return dxf(
        folder,
        joined(levels, "", k -> "0 BLOCK 2 B" + k + " " + insert.apply(k + 1) + "0 ENDBLK "),
        1,
        insert);
  }

  static Path ifcBytes(Path folder, int bytes) throws IOException {
    String property = "IFCPROPERTYSINGLEVALUE('Comment',$,IFCTEXT('" + "x".repeat(40) + "'),$)";
    return ifc(
        folder, office(), bytes / (property.length() + "#1000000=;\n".length()), k -> property);
  }

  static Path ifcEntities(Path folder, int count) throws IOException {
    return ifc(folder, office(), count, k -> "IFCCARTESIANPOINT((" + k + ".,1000.,2000.))");
  }

  static Path ifcElements(Path folder, int count) throws IOException {
    return ifc(folder, office(), count, k -> "IFCFURNITURE('" + k + "',$,'Chair',$,$,$,$,$,$)");
  }

  /** Groups of 1,000 ducts, each held by the building. */
  static Path ifcLinks(Path folder, int count) throws IOException {
    IfcWriter model = office();
    String building = model.add("IFCBUILDING('',$,$,$,$,$,$,$,$,$,$,$)");
    for (int group = 0; group < count / 1000; group++) {
      int first = FIRST + 1000 * group;
      model.add(
          "IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(%s),%s)",
          joined(1000, ",", k -> "#" + (first + k)), building);
    }
    return ifc(folder, model, count, k -> "IFCFLOWSEGMENT('" + k + "',$,'Duct',$,$,$,$,$)");
  }

  /** The points of one finely meshed column. */
  static Path ifcRecord(Path folder, int bytes) throws IOException {
    IfcWriter model = office();
    model.element("IFCCOLUMN", column(model, bytes / (8 * 45)));
    return ifc(folder, model, 0, k -> "");
  }

  /** A hundred columns of one mesh, whose ring has 8 points and 48 corners of triangles. */
  static Path ifcPoints(Path folder, int count) throws IOException {
    IfcWriter model = office();
    String mesh = column(model, count / 100 / 56);
    IntStream.range(0, 100).forEach(k -> model.element("IFCCOLUMN", mesh));
    return ifc(folder, model, 0, k -> "");
  }

  static Path ifcReferences(Path folder, int levels) throws IOException {
    IfcWriter model = office();
    String solid = model.box(5, 3, 0, 5.4, 3.4, 2.7);
    for (int level = 0; level < levels; level++) {
      solid = model.add("IFCCSGSOLID(%s)", solid);
    }
    model.element("IFCCOLUMN", solid);
    return ifc(folder, model, 0, k -> "");
  }

  /** Streams a file that may be larger than the heap. */
  static Path write(Path file, String head, int count, IntFunction<String> item, String tail)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(head);
      for (int k = 0; k < count; k++) {
        out.write(item.apply(k));
      }
      out.write(tail);
    }
    return file;
  }

  private static String chair(int k) {
    return "0 LINE 8 FURNITURE 10 %1$s 20 %2$s.001 11 %1$s 21 %2$s.009 "
        .replace("%1$s", "1." + (100_000 + k))
        .replace("%2$s", "" + (1 + k % 4));
  }

  private static Path dxf(Path folder, String blocks, int count, IntFunction<String> entity)
      throws IOException {
    String head =
        "0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 BLOCKS "
            + blocks
            + "0 ENDSEC 0 SECTION 2 ENTITIES "
            + WALLS;
    return write(
        folder.resolve("plan.dxf"),
        head.replace(' ', '\n'),
        count,
        k -> entity.apply(k).replace(' ', '\n'),
        "0\nENDSEC\n0\nEOF\n");
  }

  private static IfcWriter office() {
    IfcWriter model = new IfcWriter("IFC4", 1, IfcWriter.Style.EXTRUSION, 0);
    model.storey("Ground", 0);
    model.space("Office", 0, 0, 10, 6);
    model.door(model.wallsRound(0, 0, 10, 6).get(0), -0.2, 2, 3);
    return model;
  }

  /** A mesh of rings of eight points, each of which takes 45 bytes. */
  private static String column(IfcWriter model, int rings) {
    String points =
        joined(
            8 * rings,
            ",",
            k ->
                Text.format(
                    "(%.11f,%.11f,%.12f)",
                    5 + 0.2 * Math.cos(k * Math.PI / 4),
                    3 + 0.2 * Math.sin(k * Math.PI / 4),
                    2.7 * Math.floorDiv(k, 8) / (rings - 1)));
    String triangles =
        joined(
            8 * (rings - 1),
            ",",
            k -> {
              int next = k - k % 8 + (k + 1) % 8 + 1;
              return Text.format("(%1$d,%2$d,%3$d),(%2$d,%4$d,%3$d)", k + 1, next, k + 9, next + 8);
            });
    return model.add(
        "IFCTRIANGULATEDFACESET(%s,$,.T.,(%s),$)",
        model.add("IFCCARTESIANPOINTLIST3D((%s))", points), triangles);
  }

  private static Path ifc(Path folder, IfcWriter model, int count, IntFunction<String> entity)
      throws IOException {
    String text = model.text();
    int end = text.lastIndexOf("ENDSEC;");
    return write(
        folder.resolve("plan.ifc"),
        text.substring(0, end),
        count,
        k -> "#" + (FIRST + k) + "=" + entity.apply(k) + ";\n",
        text.substring(end));
  }

  private static String joined(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }
}
