package org.outbound.input.dxf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** The model space of a DXF file with its blocks expanded, in the drawing's own unit. */
public final class Drawing {
  /** A text and where it is anchored. */
  public record Label(String layer, String text, Coordinate at) {}

  /** Entities of one type on one layer that gave no stroke, or not their whole shape. */
  public record Skipped(String layer, String what) {}

  /** The layer and block that entities take from the insert that places them. */
  private record Placement(AffineTransformation toWorld, String layer, String block, int depth) {}

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** These are stored in world coordinates; the others in the plane of their extrusion. */
  private static final Set<String> IN_WORLD = Set.of("LINE", "ELLIPSE", "SPLINE", "MTEXT");

  private final DxfFile file;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final Map<Skipped, Integer> skipped = new LinkedHashMap<>();
  private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private long work;

  /** Layers that are off or frozen are left out, unless {@code wanted} takes their name. */
  public Drawing(Path path, Predicate<String> wanted) {
    file = DxfFile.read(path);
    file.hiddenLayers.removeIf(wanted);
    Placement model = new Placement(new AffineTransformation(), "0", "", 0);
    file.entities.stream()
        .filter(entity -> entity.number(67, 0) == 0)
        .forEach(entity -> place(entity, model));
  }

  public List<Stroke> strokes() {
    return strokes;
  }

  public List<Label> labels() {
    return labels;
  }

  public Map<Skipped, Integer> skipped() {
    return skipped;
  }

  /** The layers that have entities but are off or frozen. */
  public Set<String> hiddenLayers() {
    return hidden;
  }

  /** The header's {@code $INSUNITS}; 0 if there is none. */
  public int unitCode() {
    return file.unitCode;
  }

  private void place(Entity entity, Placement in) {
    spend(1 + entity.size() / 8 + entity.children.size());
    String layer = entity.layer.equals("0") ? in.layer() : entity.layer;
    if (file.hiddenLayers.contains(layer)) {
      hidden.add(layer);
      return;
    }
    if (entity.number(60, 0) == 1) {
      skip(layer, "invisible " + entity.type);
      return;
    }
    AffineTransformation toWorld = in.toWorld();
    boolean inWorld =
        IN_WORLD.contains(entity.type) || entity.type.equals("POLYLINE") && entity.hasFlag(8);
    if (!inWorld && Math.hypot(entity.number(210, 0), entity.number(220, 0)) > 1e-3) {
      skip(layer, "tilted " + entity.type);
      return;
    }
    if (!inWorld && entity.number(230, 1) < 0) {
      toWorld = AffineTransformation.scaleInstance(-1, 1).compose(toWorld);
    }
    if (entity.type.equals("INSERT")) {
      insert(
          entity,
          new Placement(
              toWorld, layer, in.depth() == 0 ? entity.name : in.block(), in.depth() + 1));
    } else if (entity.type.endsWith("TEXT")) {
      labels.add(
          new Label(layer, entity.text, toWorld.transform(entity.point(10), new Coordinate())));
    } else {
      draw(entity, new Placement(toWorld, layer, in.block(), in.depth()));
    }
  }

  private void draw(Entity entity, Placement in) {
    Curves.Curve curve = Curves.of(entity).orElse(null);
    if (curve == null) {
      skip(in.layer(), entity.type);
      return;
    }
    // A stroke takes as much memory as five points do.
    spend(curve.points().size() + 3);
    CoordinateList points = new CoordinateList();
    for (Coordinate point : curve.points()) {
      Coordinate placed = in.toWorld().transform(point, new Coordinate());
      if (!(Math.abs(placed.x) + Math.abs(placed.y) < 1e12)) {
        throw new InputException(
            "The %s at line %d lies impossibly far out. Delete it from the drawing.",
            entity.type, entity.line);
      }
      points.add(placed, false);
    }
    if (points.size() < 2) {
      skip(in.layer(), entity.type + " without length");
      return;
    }
    if (entity.type.endsWith("POLYLINE") && entity.number(43, 0) + entity.number(40, 0) > 0) {
      skip(in.layer(), "width of a polyline (its centre line is used)");
    }
    Coordinate centre = curve.centre();
    strokes.add(
        new Stroke(
            in.layer(),
            in.block(),
            entity.type,
            FACTORY.createLineString(points.toCoordinateArray()),
            centre == null ? null : in.toWorld().transform(centre, new Coordinate())));
  }

  private void insert(Entity insert, Placement in) {
    Entity block = file.blocks.get(insert.name);
    // Flag 4 marks a reference to another file.
    if (block == null || block.hasFlag(4) && block.children.isEmpty()) {
      skip(
          in.layer(),
          "INSERT of " + Text.quoted(insert.name) + ", a block that is not in the file");
      return;
    }
    if (in.depth() > Limits.NESTING.most()) {
      throw new InputException(
          "Block %s holds itself, or blocks are nested more than %d deep. Explode it.",
          Text.quoted(insert.name), Limits.NESTING.most());
    }
    Coordinate base = block.point(10);
    Coordinate at = insert.point(10);
    for (int column = 0; column < Math.max(1, insert.number(70, 1)); column++) {
      for (int row = 0; row < Math.max(1, insert.number(71, 1)); row++) {
        spend(1);
        AffineTransformation toWorld =
            AffineTransformation.translationInstance(-base.x, -base.y)
                .scale(insert.number(41, 1), insert.number(42, 1))
                .translate(column * insert.number(44, 0), row * insert.number(45, 0))
                .rotate(Math.toRadians(insert.number(50, 0)))
                .translate(at.x, at.y)
                .compose(in.toWorld());
        Placement copy = new Placement(toWorld, in.layer(), in.block(), in.depth());
        block.children.forEach(entity -> place(entity, copy));
      }
    }
  }

  private void skip(String layer, String what) {
    skipped.merge(new Skipped(layer, what), 1, Integer::sum);
  }

  private void spend(int points) {
    work += points;
    Limits.DXF_POINTS.require(work);
  }
}
