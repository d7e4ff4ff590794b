package org.outbound.input.importers;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.input.ImportOptions;
import org.outbound.input.Wkt;
import org.outbound.input.ifc.Body;
import org.outbound.input.ifc.Element;
import org.outbound.input.ifc.IfcModel;

/** What is built at the height of one floor: what stands on it, and the slabs under it. */
final class IfcFabric {
  /** Metres above the floor at which walls are cut: under a window, and at the chest. */
  private static final double SHIN = 0.18;

  private static final double CHEST = 1.2;

  /** Metres. A lower opening is no way through. */
  private static final double HEADROOM = 1.8;

  /** Metres between a slab's top and the floor's height. */
  private static final double FINISH = 0.45;

  /** Metres. Gaps of twice this between walls do not open the building. */
  private static final double CRACK = 0.2;

  /** The elements of a whole model that matter on a floor. */
  record Parts(
      List<Element> walls,
      List<Element> columns,
      List<Element> windows,
      List<Element> slabs,
      List<Element> railings,
      List<Element> furniture) {
    static Parts of(IfcModel model, boolean withFurniture) {
      return new Parts(
          model.all(
              "IFCWALL",
              "IFCWALLSTANDARDCASE",
              "IFCWALLELEMENTEDCASE",
              "IFCCURTAINWALL",
              "IFCPLATE",
              "IFCPLATESTANDARDCASE",
              "IFCCHIMNEY"),
          model.all("IFCCOLUMN", "IFCCOLUMNSTANDARDCASE"),
          model.all("IFCWINDOW", "IFCWINDOWSTANDARDCASE"),
          model.all("IFCSLAB", "IFCSLABSTANDARDCASE", "IFCSLABELEMENTEDCASE"),
          model.all("IFCRAILING"),
          withFurniture
              ? model.all("IFCFURNISHINGELEMENT", "IFCFURNITURE", "IFCSYSTEMFURNITUREELEMENT")
              : List.of());
    }

    /** Whether there is a slab at a height, and a wall that is higher than a parapet. */
    boolean couldBeRooms(double height) {
      return slabs.stream().anyMatch(slab -> bears(slab, height))
          && walls.stream()
              .anyMatch(wall -> wall.body().reaches(height + HEADROOM, height + HEADROOM));
    }
  }

  /** The walls with their doors shut, and those openings open that have no door. */
  final Geometry walls;

  /** Columns and furniture. */
  final List<Geometry> obstacles = new ArrayList<>();

  final List<IfcDoor> bareOpenings = new ArrayList<>();

  /** The slabs without their holes. It is empty if the model has none here. */
  final Geometry slabs;

  /** What the walls enclose, themselves included. */
  final Geometry inside;

  private final Parts parts;
  private final double height;
  private final Geometry shut;

  IfcFabric(Parts parts, IfcLevel level) {
    this.parts = parts;
    height = level.height;
    List<Geometry> open = new ArrayList<>();
    List<Geometry> closers = new ArrayList<>();
    parts.walls().stream()
        .filter(this::stands)
        .forEach(wall -> open.add(section(wall, level.doors, closers)));
    for (Element window : parts.windows()) {
      // Some tools cut the openings out of the wall's own body.
      Body hole =
          window
              .filled()
              .map(Element::body)
              .filter(body -> !body.isEmpty())
              .orElseGet(window::body);
      if (hole.reaches(height, height + SHIN) && hole.top() > height + CHEST) {
        Geometry outline = PlanShapes.areaOf(List.of(hole.hull()));
        open.add(
            window.body().isEmpty()
                ? outline
                : PlanShapes.common(outline, PlanShapes.areaOf(List.of(window.body().hull()))));
      }
    }
    walls = PlanShapes.union(open);
    for (Element column : parts.columns()) {
      if (stands(column)) {
        Geometry section = column.body().section(height + SHIN, height + CHEST);
        // A round column's section can come out as a line, if its faces are curved.
        obstacles.addAll(Wkt.polygons(section.getArea() > 0.01 ? section : column.body().hull()));
      }
    }
    closers.addAll(obstacles);
    parts.furniture().stream()
        .filter(this::stands)
        .forEach(piece -> obstacles.addAll(Wkt.polygons(piece.body().hull())));
    level.doors.forEach(door -> closers.add(door.threshold().strip(-0.03, 0.03)));
    closers.add(walls);
    level.spaces.forEach(space -> closers.add(space.shape()));
    shut = PlanShapes.union(closers);
    inside = level.spaces.isEmpty() ? footprint(shut, level) : enclosedBy(shut);
    slabs =
        PlanShapes.union(
            parts.slabs().stream().filter(slab -> bears(slab, height)).map(this::surface).toList());
  }

  /** The holes in the slabs, such as stairwells and atria. */
  List<Geometry> voids() {
    return Wkt.polygons(PlanShapes.minus(PlanShapes.filled(slabs), slabs)).stream()
        .filter(hole -> ClosedRooms.holdsCircle(hole, 1))
        .toList();
  }

  /** The railings that have a rail across the open floor. */
  List<Element> railingsOn(Geometry free) {
    List<Element> standing = parts.railings().stream().filter(this::stands).toList();
    if (standing.isEmpty()) {
      return standing;
    }
    FoundFloor open = new FoundFloor(PlanShapes.grown(free, -0.4));
    return standing.stream()
        .filter(
            railing ->
                railing
                    .body()
                    .faces()
                    .flatMap(face -> face.rings().stream())
                    .anyMatch(ring -> hasRailOver(ring, open)))
        .toList();
  }

  private boolean hasRailOver(List<Vector3D> ring, FoundFloor open) {
    for (int i = 1; i < ring.size(); i++) {
      Vector3D middle = new Vector3D(0.5, ring.get(i - 1), 0.5, ring.get(i));
      Vector3D run = ring.get(i).subtract(ring.get(i - 1));
      if (run.getNorm() > 0.5
          && Math.abs(run.getZ()) < 0.05
          && middle.getZ() > height + SHIN
          && middle.getZ() < height + HEADROOM
          && open.holds(new Coordinate(middle.getX(), middle.getY()))) {
        return true;
      }
    }
    return false;
  }

  /** Whether railings and walls go all round a point outside, as on a balcony. */
  boolean isFencedIn(Coordinate point) {
    List<Geometry> fence = new ArrayList<>();
    Envelope near = new Envelope(point);
    near.expandBy(15);
    for (Element railing : parts.railings()) {
      if (railing.parent().filter(parent -> parent.is("IFCSTAIR")).isEmpty()
          && railing.body().reaches(height + 0.5, height + 1)
          && railing.body().extent().intersects(near)
          && !inside.covers(PlanShapes.FACTORY.toGeometry(railing.body().extent()))) {
        fence.add(railing.body().outline());
      }
    }
    if (fence.isEmpty()) {
      return false;
    }
    fence.add(shut);
    return enclosedBy(PlanShapes.union(fence)).intersects(PlanShapes.FACTORY.createPoint(point));
  }

  /**
   * Walls alone may leave gaps, for glazing that is not modelled. They are bridged as in a drawing.
   */
  private static Geometry footprint(Geometry walls, IfcLevel level) {
    Geometry enclosed = enclosedBy(walls);
    if (enclosed.isEmpty()) {
      return enclosed;
    }
    List<LineSegment> doors = level.doors.stream().map(door -> door.threshold().line()).toList();
    WallMesh mesh = new WallMesh(PlanShapes.noded(PlanShapes.lines(enclosed)), doors);
    return new Footprint(mesh, Enclosure.widestOpening(ImportOptions.NONE)).area();
  }

  private static Geometry enclosedBy(Geometry barriers) {
    return PlanShapes.grown(PlanShapes.filled(PlanShapes.grown(barriers, CRACK)), -CRACK);
  }

  private boolean stands(Element element) {
    return element.body().reaches(height + SHIN, height + CHEST);
  }

  private static boolean bears(Element slab, double height) {
    return !slab.isMarked("ROOF")
        && !slab.body().isEmpty()
        && Math.abs(slab.body().top() - height) < FINISH;
  }

  private Geometry surface(Element slab) {
    List<Geometry> holes =
        slab.openings().stream()
            .map(Element::body)
            .filter(
                hole ->
                    hole.reaches(slab.body().bottom() - 0.01, slab.body().bottom() + 0.01)
                        && hole.top() > slab.body().top() - 0.01)
            .map(Body::outline)
            .toList();
    return PlanShapes.minus(slab.body().outline(), PlanShapes.union(holes));
  }

  /** Not every tool says that a door fills its opening. */
  private static boolean holdsDoor(Body hole, List<IfcDoor> doors) {
    Geometry hull = hole.hull();
    return doors.stream()
        .anyMatch(door -> hull.isWithinDistance(door.threshold().narrowed(0.1).shape(), 0.05));
  }

  private Geometry section(Element wall, List<IfcDoor> doors, List<Geometry> closers) {
    Geometry section =
        PlanShapes.areaOf(List.of(wall.body().section(height + SHIN, height + CHEST)));
    for (Element opening : wall.openings()) {
      Body hole = opening.body();
      if (opening.fillings().isEmpty()
          && hole.bottom() < height + SHIN
          && hole.top() > height + HEADROOM
          && !holdsDoor(hole, doors)) {
        closers.add(section);
        bareOpenings.add(IfcDoor.bare(opening, wall));
        section = PlanShapes.minus(section, PlanShapes.grown(hole.section(height + CHEST), 1e-3));
      }
    }
    return section;
  }
}
