package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.scenario.Text;

/** Writes small IFC models. All arguments are in metres, whatever the file's unit. */
public final class IfcWriter {
  /** How a box is written. */
  public enum Style {
    EXTRUSION,
    MAPPED,
    CLIPPED,
    BREP,
    MESH
  }

  private static final int[][] BOX_FACES = {
    {1, 4, 3, 2}, {5, 6, 7, 8}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 4, 8, 7}, {4, 1, 5, 8}
  };

  private final List<String> records = new ArrayList<>();
  private final String schema;
  private final double unit;
  private final Style style;
  private final String building;
  private String storey = "";
  private String storeyPlacement;
  private final String buildingPlacement;

  /** The unit is 1, 0.001 or 0.3048 metres. The building is turned by so many degrees. */
  public IfcWriter(String schema, double unit, Style style, double degrees) {
    this.schema = schema;
    this.unit = unit;
    this.style = style;
    String length = add("IFCSIUNIT(*,.LENGTHUNIT.,%s,.METRE.)", unit == 0.001 ? ".MILLI." : "$");
    if (unit == 0.3048) {
      length =
          add(
              "IFCCONVERSIONBASEDUNIT(%s,.LENGTHUNIT.,'FOOT',%s)",
              add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)"),
              add("IFCMEASUREWITHUNIT(IFCRATIOMEASURE(0.3048),%s)", length));
    }
    add("IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.)");
    add("IFCPROJECT(%s,$,'Test',$,$,$,$,$,%s)", guid(), add("IFCUNITASSIGNMENT((%s))", length));
    double angle = Math.toRadians(degrees);
    buildingPlacement =
        add(
            "IFCLOCALPLACEMENT($,%s)",
            add(
                "IFCAXIS2PLACEMENT3D(%s,$,%s)",
                point(0, 0, 0), add("IFCDIRECTION((%s,%s,0.))", Math.cos(angle), Math.sin(angle))));
    building =
        add("IFCBUILDING(%s,$,'House',$,$,%s,$,$,.ELEMENT.,$,$,$)", guid(), buildingPlacement);
    storeyPlacement = buildingPlacement;
  }

  /** Returns the record's reference. */
  public String add(String format, Object... values) {
    records.add("#" + (records.size() + 1) + "= " + Text.format(format, values) + ";");
    return "#" + records.size();
  }

  /** What follows is in this storey, and heights count from it. */
  public void storey(String name, double elevation) {
    storeyPlacement = add("IFCLOCALPLACEMENT(%s,%s)", buildingPlacement, axes(0, 0, elevation));
    storey =
        add(
            "IFCBUILDINGSTOREY(%s,$,'%s',$,$,%s,$,$,.ELEMENT.,%s)",
            guid(), name, storeyPlacement, elevation / unit);
    add("IFCRELAGGREGATES(%s,$,$,$,%s,(%s))", guid(), building, storey);
  }

  public String space(String name, double x0, double y0, double x1, double y1) {
    String space =
        add(
            "IFCSPACE(%s,$,'',$,$,%s,%s,'%s',.ELEMENT.,.INTERNAL.,$)",
            guid(), placement(), shape(box(x0, y0, 0, x1, y1, 2.7)), name);
    add("IFCRELAGGREGATES(%s,$,$,$,%s,(%s))", guid(), storey, space);
    return space;
  }

  public String wall(double x0, double y0, double x1, double y1) {
    return element("IFCWALL", box(x0, y0, 0, x1, y1, 2.7));
  }

  /** Walls of 0.2 m round a rectangle: west, east, south and north. */
  public List<String> wallsRound(double x0, double y0, double x1, double y1) {
    return List.of(
        wall(x0 - 0.2, y0, x0, y1),
        wall(x1, y0, x1 + 0.2, y1),
        wall(x0 - 0.2, y0 - 0.2, x1 + 0.2, y0),
        wall(x0 - 0.2, y1, x1 + 0.2, y1 + 0.2));
  }

  public String opening(String wall, double x0, double y0, double x1, double y1) {
    String opening =
        add(
            "IFCOPENINGELEMENT(%s,$,$,$,$,%s,%s,$)",
            guid(), placement(), shape(box(x0, y0, 0, x1, y1, 2.1)));
    add("IFCRELVOIDSELEMENT(%s,$,$,$,%s,%s)", guid(), wall, opening);
    return opening;
  }

  /** A door in a wall of 0.2 m that runs north from x. Its height and width are swapped. */
  public String door(String wall, double x, double y0, double y1) {
    String door =
        add(
            "IFCDOOR(%s,$,$,$,$,%s,%s,$,%s,%s)",
            guid(),
            placement(),
            shape(box(x + 0.08, y0, 0, x + 0.12, y1, 2.1)),
            (y1 - y0) / unit,
            2.1 / unit);
    add("IFCRELFILLSELEMENT(%s,$,$,$,%s,%s)", guid(), opening(wall, x, y0, x + 0.2, y1), door);
    contain(door);
    return door;
  }

  /**
   * Treads of 0.28 m and risers of 0.1875 m, from x to the east or, with a negative count, west.
   */
  public String[] flight(double x, double y0, double y1, double z, int treads) {
    double going = 0.28 * Math.signum(treads);
    return IntStream.range(0, Math.abs(treads))
        .mapToObj(
            k ->
                box(
                    Math.min(x + going * k, x + going * (k + 1)),
                    y0,
                    z + 0.1875 * k,
                    Math.max(x + going * k, x + going * (k + 1)),
                    y1,
                    z + 0.1875 * (k + 1)))
        .toArray(String[]::new);
  }

  public String element(String type, String... items) {
    String element =
        add(
            "%s(%s,$,$,$,$,%s,%s,$,%s)",
            type, guid(), placement(), items.length == 0 ? "$" : shape(items), "$");
    contain(element);
    return element;
  }

  public void aggregate(String whole, String... parts) {
    add("IFCRELAGGREGATES(%s,$,$,$,%s,(%s))", guid(), whole, String.join(",", parts));
  }

  public void property(String owner, String name, String value) {
    String set =
        add(
            "IFCPROPERTYSET(%s,$,'Pset',$,(%s))",
            guid(), add("IFCPROPERTYSINGLEVALUE('%s',$,%s,$)", name, value));
    add("IFCRELDEFINESBYPROPERTIES(%s,$,$,$,(%s),%s)", guid(), owner, set);
  }

  /** An upright extrusion of a curve. */
  public String prism(String curve, double z0, double z1) {
    return add(
        "IFCEXTRUDEDAREASOLID(%s,%s,%s,%s)",
        add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,%s)", curve),
        axes(0, 0, z0),
        add("IFCDIRECTION((0.,0.,1.))"),
        (z1 - z0) / unit);
  }

  /** A closed line through x, y pairs. */
  public String ring(double... xy) {
    return add(
        "IFCPOLYLINE((%s))",
        IntStream.rangeClosed(0, xy.length / 2)
            .map(k -> 2 * k % xy.length)
            .mapToObj(k -> point(xy[k], xy[k + 1]))
            .collect(Collectors.joining(",")));
  }

  public String box(double x0, double y0, double z0, double x1, double y1, double z1) {
    return switch (style) {
      case EXTRUSION -> prism(ring(x0, y0, x1, y0, x1, y1, x0, y1), z0, z1);
      case MAPPED -> {
        // A box of half the size, turned by a right angle.
        String profile =
            add(
                "IFCRECTANGLEPROFILEDEF(.AREA.,$,%s,%s,%s)",
                add("IFCAXIS2PLACEMENT2D(%s,$)", point(0, 0)),
                (y1 - y0) / 2 / unit,
                (x1 - x0) / 2 / unit);
        String solid =
            add(
                "IFCEXTRUDEDAREASOLID(%s,%s,%s,%s)",
                profile, axes(0, 0, 0), add("IFCDIRECTION((0.,0.,1.))"), (z1 - z0) / 2 / unit);
        yield add(
            "IFCMAPPEDITEM(%s,%s)",
            add("IFCREPRESENTATIONMAP(%s,%s)", axes(0, 0, 0), representation(solid)),
            add(
                "IFCCARTESIANTRANSFORMATIONOPERATOR3D(%s,$,%s,2.,$)",
                add("IFCDIRECTION((0.,1.,0.))"), point((x0 + x1) / 2, (y0 + y1) / 2, z0)));
      }
      case CLIPPED -> {
        String plane =
            add(
                "IFCPLANE(%s)",
                add(
                    "IFCAXIS2PLACEMENT3D(%s,%s,$)",
                    point(x1, 0, 0), add("IFCDIRECTION((1.,0.,0.))")));
        yield add(
            "IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,%s,%s)",
            prism(ring(x0, y0, x1 + 1, y0, x1 + 1, y1, x0, y1), z0, z1),
            add("IFCHALFSPACESOLID(%s,.F.)", plane));
      }
      case BREP, MESH ->
          hexahedron(
              new double[][] {
                {x0, y0, z0},
                {x1, y0, z0},
                {x1, y1, z0},
                {x0, y1, z0},
                {x0, y0, z1},
                {x1, y0, z1},
                {x1, y1, z1},
                {x0, y1, z1}
              });
    };
  }

  /** Four corners below and four above them. */
  public String hexahedron(double[][] corners) {
    if (style == Style.MESH) {
      String list = Stream.of(corners).map(this::ordinates).collect(Collectors.joining(","));
      String triangles =
          Stream.of(BOX_FACES)
              .map(f -> Text.format("(%d,%d,%d),(%d,%d,%d)", f[0], f[1], f[2], f[0], f[2], f[3]))
              .collect(Collectors.joining(","));
      return add(
          "IFCTRIANGULATEDFACESET(%s,$,.T.,(%s),$)",
          add("IFCCARTESIANPOINTLIST3D((%s))", list), triangles);
    }
    List<String> points = Stream.of(corners).map(this::point).toList();
    List<String> faces = new ArrayList<>();
    for (int[] face : BOX_FACES) {
      String loop =
          add(
              "IFCPOLYLOOP((%s))",
              IntStream.of(face).mapToObj(k -> points.get(k - 1)).collect(Collectors.joining(",")));
      faces.add(add("IFCFACE((%s))", add("IFCFACEOUTERBOUND(%s,.T.)", loop)));
    }
    return add("IFCFACETEDBREP(%s)", add("IFCCLOSEDSHELL((%s))", String.join(",", faces)));
  }

  public String point(double... metres) {
    return add("IFCCARTESIANPOINT(%s)", ordinates(metres));
  }

  /** The records come last first, so that every reference points ahead. */
  public String text() {
    List<String> lines = new ArrayList<>(records);
    Collections.reverse(lines);
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A; ''model'' x'),'2;1');\nFILE_SCHEMA(('"
        + schema
        + "'));\nENDSEC;\nDATA;\n/* It's a comment; really */\n"
        + String.join("\n", lines)
        + "\nENDSEC;\nEND-ISO-10303-21;\n";
  }

  private String ordinates(double... metres) {
    return DoubleStream.of(metres)
        .mapToObj(one -> String.valueOf(one / unit))
        .collect(Collectors.joining(",", "(", ")"));
  }

  private void contain(String element) {
    add("IFCRELCONTAINEDINSPATIALSTRUCTURE(%s,$,$,$,(%s),%s)", guid(), element, storey);
  }

  private String axes(double x, double y, double z) {
    return add("IFCAXIS2PLACEMENT3D(%s,$,$)", point(x, y, z));
  }

  private String placement() {
    return add("IFCLOCALPLACEMENT(%s,%s)", storeyPlacement, axes(0, 0, 0));
  }

  private String representation(String... items) {
    return add("IFCSHAPEREPRESENTATION($,'Body','Solid',(%s))", String.join(",", items));
  }

  private String shape(String... items) {
    return add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", representation(items));
  }

  private String guid() {
    return Text.format("'%022d'", records.size());
  }
}
