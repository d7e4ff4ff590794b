package org.outbound.report.export;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.outbound.analysis.Tracks;
import org.outbound.building.Building;
import org.outbound.evaluation.Recordings;
import org.outbound.report.Version;
import org.outbound.scenario.Floor;
import org.outbound.scenario.Text;
import org.sqlite.SQLiteConfig;

/**
 * One run's tracks on one floor, in the user's coordinates, for JuPedSim and PedPy. Both know one
 * plane only, so each floor has its own files, and people on a stair, in a stairway or on a ride
 * are in none.
 */
public final class Trajectories {

  /** Points are rounded to this many per metre. */
  private static final double GRID = 1e4;

  private static final int BATCH = 10_000;

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL, pos_y REAL NOT NULL, ori_x REAL NOT NULL, ori_y REAL NOT NULL)",
          "CREATE TABLE metadata (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL)",
          "CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL)",
          "CREATE UNIQUE INDEX geometry_hash ON geometry (hash)",
          "CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL)");

  /** A person, numbered from 1, in one frame; {@code heading} is a unit vector. */
  private record Row(int id, int frame, Coordinate at, Coordinate heading) {}

  private final Building building;
  private final Tracks tracks;
  private final int floor;
  private final Geometry area;
  private final IndexedPointInAreaLocator locator;

  private Trajectories(Building building, Tracks tracks, int floor) {
    this.building = building;
    this.tracks = tracks;
    this.floor = floor;
    area = building.frame().toUser(building.levels().get(floor).area());
    locator = new IndexedPointInAreaLocator(area);
  }

  /** Floors on which nobody is seen get no file. */
  public static void addTo(ResultFiles files, Building building, Tracks tracks) {
    List<Floor> floors = building.scenario().storeys();
    for (int floor = 0; floor < floors.size(); floor++) {
      Trajectories own = new Trajectories(building, tracks, floor);
      if (IntStream.range(0, tracks.all().size()).anyMatch(person -> !own.rows(person).isEmpty())) {
        String name =
            "trajectories"
                + (floors.size() == 1
                    ? ""
                    : "-" + floor + "-" + FileNames.of(floors.get(floor).id()));
        files.add(name + ".sqlite", own::writeSqlite).add(name + ".txt", own::writeText);
      }
    }
  }

  /** Warns of floors on which people walk in separate parts: PedPy loads only one polygon. */
  public static List<String> warnings(Building building, Recordings recordings) {
    return recordings.all().stream()
        .limit(1)
        .flatMap(first -> first.trajectories().stream())
        .flatMap(tracks -> warnings(building, tracks).stream())
        .toList();
  }

  private static List<String> warnings(Building building, Tracks tracks) {
    List<Floor> floors = building.scenario().storeys();
    List<String> warnings = new ArrayList<>();
    for (int floor = 0; floor < floors.size(); floor++) {
      int parts = new Trajectories(building, tracks, floor).walkedArea().getNumGeometries();
      if (parts > 1) {
        warnings.add(
            Text.format(
                "People walk in %d separate parts of floor %s, so PedPy cannot load the walkable area from its trajectories. Give PedPy one part as a polygon; the tracks load as they are.",
                parts, Text.quoted(floors.get(floor).id())));
      }
    }
    return warnings;
  }

  /** The parts of the floor in which anybody is seen; a polygon if there is just one. */
  private Geometry walkedArea() {
    if (area.getNumGeometries() == 1) {
      return area.getGeometryN(0);
    }
    List<Geometry> parts =
        IntStream.range(0, area.getNumGeometries()).mapToObj(area::getGeometryN).toList();
    Geometry seen =
        area.getFactory()
            .createMultiPointFromCoords(
                IntStream.range(0, tracks.all().size())
                    .mapToObj(this::rows)
                    .flatMap(Trajectories::entries)
                    .toArray(Coordinate[]::new));
    return area.getFactory()
        .buildGeometry(
            parts.stream()
                .filter(part -> PreparedGeometryFactory.prepare(part).intersects(seen))
                .toList());
  }

  /** Where a person appears on the floor: at the start, and after each stair. */
  private static Stream<Coordinate> entries(List<Row> rows) {
    return IntStream.range(0, rows.size())
        .filter(i -> i == 0 || rows.get(i).frame() > rows.get(i - 1).frame() + 1)
        .mapToObj(i -> rows.get(i).at());
  }

  /** A point between two reports may cut a corner; the person then stays at their last point. */
  private List<Row> rows(int person) {
    Tracks.Track track = tracks.all().get(person);
    List<Row> rows = new ArrayList<>();
    Coordinate last = null;
    Coordinate heading = new Coordinate(1, 0);
    for (int frame = track.first(); frame < track.end(); frame++) {
      if (track.level(frame) != floor || track.state(frame) == Tracks.State.RIDING) {
        last = null;
        continue;
      }
      Coordinate exact = building.frame().toUser(new Coordinate(track.x(frame), track.y(frame)));
      Coordinate at = new Coordinate(rounded(exact.x), rounded(exact.y));
      if (locator.locate(at) == Location.INTERIOR) {
        if (last != null && !at.equals2D(last)) {
          heading =
              new Coordinate(
                  rounded((at.x - last.x) / at.distance(last)),
                  rounded((at.y - last.y) / at.distance(last)));
        }
        last = at;
      }
      if (last != null) {
        rows.add(new Row(person + 1, frame, last, heading));
      }
    }
    return rows;
  }

  private void writeText(Path file) throws IOException {
    String z = Text.number(building.scenario().floors().get(floor).elevation());
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "# format: "
              + Version.FORMAT
              + "\n# framerate: "
              + framesPerSecond()
              + "\n# id frame x/m y/m z/m\n");
      for (int person = 0; person < tracks.all().size(); person++) {
        for (Row row : rows(person)) {
          out.write(
              row.id()
                  + " "
                  + row.frame()
                  + " "
                  + plain(row.at().x)
                  + " "
                  + plain(row.at().y)
                  + " "
                  + z
                  + "\n");
        }
      }
    }
  }

  private void writeSqlite(Path file) throws IOException {
    SQLiteConfig config = new SQLiteConfig();
    // The file is thrown away if anything fails, so it needs no journal.
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = database.createStatement()) {
      database.setAutoCommit(false);
      for (String table : SCHEMA) {
        statement.execute(table);
      }
      Geometry outline = walkedArea();
      Envelope extent = outline.getEnvelopeInternal();
      insert(
          database,
          "INSERT INTO metadata VALUES (?, ?)",
          Stream.of(
              List.of("version", "2"),
              List.of("format", Integer.toString(Version.FORMAT)),
              List.of("fps", framesPerSecond()),
              List.of("xmin", plain(extent.getMinX())),
              List.of("xmax", plain(extent.getMaxX())),
              List.of("ymin", plain(extent.getMinY())),
              List.of("ymax", plain(extent.getMaxY()))));
      insert(database, "INSERT INTO geometry VALUES (1, ?)", Stream.of(List.of(outline.toText())));
      insert(
          database,
          "INSERT INTO frame_data VALUES (?, 1)",
          IntStream.range(0, tracks.frames()).mapToObj(List::of));
      insert(
          database,
          "INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)",
          IntStream.range(0, tracks.all().size())
              .boxed()
              .flatMap(person -> rows(person).stream())
              .map(
                  row ->
                      List.of(
                          row.frame(),
                          row.id(),
                          row.at().x,
                          row.at().y,
                          row.heading().x,
                          row.heading().y)));
      statement.execute("CREATE INDEX frame_id_idx ON trajectory_data (frame, id)");
      database.commit();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void insert(Connection database, String sql, Stream<List<?>> rows)
      throws SQLException {
    try (PreparedStatement insert = database.prepareStatement(sql)) {
      int count = 0;
      for (List<?> row : (Iterable<List<?>>) rows::iterator) {
        for (int column = 0; column < row.size(); column++) {
          insert.setObject(column + 1, row.get(column));
        }
        insert.addBatch();
        if (++count % BATCH == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
  }

  private String framesPerSecond() {
    return Text.rounded(1 / tracks.interval(), 12).toPlainString();
  }

  private static double rounded(double value) {
    return Math.round(value * GRID) / GRID;
  }

  private static String plain(double metres) {
    return BigDecimal.valueOf(Math.round(metres * GRID), 4).toPlainString();
  }
}
