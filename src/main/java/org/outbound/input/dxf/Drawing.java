package org.outbound.input.dxf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** The model space of a DXF file with its blocks expanded, in the drawing's own unit. */
public final class Drawing {
  /** What a line along the z axis is skipped as. */
  public static final String UPRIGHT = "upright LINE";

  /** A text and where it is anchored. */
  public record Label(String layer, String text, Coordinate at) {}

  /** Entities of one type that gave no stroke. The layer is empty for those outside the model. */
  public record Skipped(String layer, String what) {}

  /** A change of plan coordinates, and the factor and shift that go with it for heights. */
  private record Frame(AffineTransformation plan, double stretch, double lift) {
    Frame within(Frame outer) {
      return new Frame(
          new AffineTransformation(plan).compose(outer.plan),
          stretch * outer.stretch,
          outer.height(lift));
    }

    double height(double z) {
      return z * stretch + lift;
    }

    /** The most by which any length grows: the larger singular value. */
    double scale() {
      double[] m = plan.getMatrixEntries();
      return (Math.hypot(m[0] + m[4], m[1] - m[3]) + Math.hypot(m[0] - m[4], m[1] + m[3])) / 2;
    }
  }

  /** What entities take from the inserts that place them. */
  private record Placement(Frame frame, String layer, List<String> blocks, List<Clip> clips) {}

  /** Metres by which a chord may miss its curve. */
  private static final double SAGITTA = 0.01;

  /** These are stored in world coordinates; the others in the plane of their extrusion. */
  private static final Set<String> IN_WORLD = Set.of("LINE", "ELLIPSE", "SPLINE", "MTEXT", "MLINE");

  private final DxfFile file;
  private final double tolerance;
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final Map<Skipped, Integer> skipped = new LinkedHashMap<>();
  private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private long work;

  private Drawing(DxfFile file, double tolerance) {
    this.file = file;
    this.tolerance = tolerance;
    Placement model =
        new Placement(new Frame(new AffineTransformation(), 1, 0), "0", List.of(), List.of());
    for (Entity entity : file.entities) {
      if (entity.number(67, 0) == 0) {
        place(entity, model);
      } else if (!entity.type.equals("VIEWPORT")) {
        skip("", "entity in paper space");
      }
    }
  }

  /**
   * The drawing with its curves cut roughly, which is enough to settle its unit. Layers that are
   * off or frozen are left out, unless {@code wanted} takes their name.
   */
  public static Drawing sketch(Path path, Predicate<String> wanted) {
    DxfFile file = DxfFile.read(path);
    file.offLayers.removeIf(wanted);
    file.frozenLayers.removeIf(wanted);
    return new Drawing(file, Double.POSITIVE_INFINITY);
  }

  /** The drawing with its curves cut to a centimetre. It stays in its own unit. */
  public Drawing refined(double metresPerUnit) {
    return new Drawing(file, SAGITTA / metresPerUnit);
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
    boolean isInsert = entity.type.equals("INSERT");
    // A block on a layer that is only off still shows what it has on other layers.
    if (file.frozenLayers.contains(layer) || !isInsert && file.offLayers.contains(layer)) {
      hidden.add(layer);
      return;
    }
    if (entity.number(60, 0) == 1) {
      skip(layer, "invisible " + entity.type);
      return;
    }
    Frame frame = in.frame();
    boolean inWorld =
        IN_WORLD.contains(entity.type) || entity.type.equals("POLYLINE") && entity.hasFlag(8);
    if (!inWorld && Math.hypot(entity.number(210, 0), entity.number(220, 0)) > 1e-3) {
      skip(layer, "tilted " + entity.type);
      return;
    }
    if (!inWorld && entity.number(230, 1) < 0) {
      frame = new Frame(AffineTransformation.scaleInstance(-1, 1), -1, 0).within(frame);
    }
    Placement own = new Placement(frame, layer, in.blocks(), in.clips());
    if (isInsert) {
      insert(entity, own);
    } else if (entity.type.endsWith("TEXT")) {
      Coordinate at = frame.plan().transform(entity.point(10), new Coordinate());
      if (in.clips().stream().allMatch(clip -> clip.shows(at))) {
        labels.add(new Label(layer, entity.text, at));
      }
    } else {
      draw(entity, own);
    }
  }

  private void draw(Entity entity, Placement in) {
    AffineTransformation toWorld = in.frame().plan();
    Curve curve = Shapes.of(entity, file, tolerance / in.frame().scale());
    if (curve == null) {
      skip(in.layer(), entity.type);
      return;
    }
    // A stroke takes as much memory as five points do.
    spend(curve.points().size() + 3);
    CoordinateList points = new CoordinateList();
    curve.points().forEach(point -> points.add(toWorld.transform(point, new Coordinate()), false));
    points.forEach(point -> requireNear(entity, point));
    if (points.size() < 2) {
      boolean upright = entity.type.equals("LINE") && entity.number(30, 0) != entity.number(31, 0);
      skip(in.layer(), upright ? UPRIGHT : entity.type + " without length");
      return;
    }

    Supplier<Geometry> body = curve.body();
    List<Stroke> shown =
        List.of(
            new Stroke(
                in.layer(),
                in.blocks(),
                entity.type,
                Shapes.line(points),
                in.frame().height(elevation(entity)),
                body == null ? null : () -> toWorld.transform(body.get())));
    for (Clip clip : in.clips()) {
      shown = shown.stream().flatMap(stroke -> clip.shown(stroke).stream()).toList();
    }
    strokes.addAll(shown);
  }

  static void requireNear(Entity entity, Coordinate point) {
    if (!(Math.abs(point.x) + Math.abs(point.y) < 1e12)) {
      throw new InputException(
          "The %s at line %d lies impossibly far out. Delete it from the drawing.",
          entity.type, entity.line);
    }
  }

  private static double elevation(Entity entity) {
    double z = entity.number(38, entity.number(30, 0));
    return entity.type.equals("POLYLINE") && entity.hasFlag(8)
        ? entity.children.get(0).number(30, 0)
        : entity.type.equals("LINE") ? Math.min(z, entity.number(31, z)) : z;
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
    if (in.blocks().size() >= Limits.NESTING.most()) {
      throw new InputException(
          "Block %s holds itself, or blocks are nested more than %d deep. Explode it.",
          Text.quoted(insert.name), Limits.NESTING.most());
    }
    Coordinate base = block.point(10);
    Coordinate at = insert.point(10);
    double stretch = insert.number(43, 1);
    double lift = insert.number(30, 0) - stretch * block.number(30, 0);
    List<String> blocks = Stream.concat(in.blocks().stream(), Stream.of(insert.name)).toList();
    Entity filter = file.clips.get(insert.handle);
    for (int column = 0; column < Math.max(1, insert.number(70, 1)); column++) {
      for (int row = 0; row < Math.max(1, insert.number(71, 1)); row++) {
        spend(1);
        AffineTransformation plan =
            AffineTransformation.translationInstance(-base.x, -base.y)
                .scale(insert.number(41, 1), insert.number(42, 1))
                .translate(column * insert.number(44, 0), row * insert.number(45, 0))
                .rotate(Math.toRadians(insert.number(50, 0)))
                .translate(at.x, at.y);
        Frame frame = new Frame(plan, stretch, lift).within(in.frame());
        List<Clip> clips = new ArrayList<>(in.clips());
        if (filter != null) {
          spend(filter.size());
          clips.add(new Clip(filter, frame.plan()));
        }
        Placement copy = new Placement(frame, in.layer(), blocks, clips);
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
