package org.outbound.report.building;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.outbound.building.Building;
import org.outbound.layout.Passage;
import org.outbound.report.JsonText;
import org.outbound.scenario.Text;

/** A passage in JSON and in words. */
public final class Passages {
  private Passages() {}

  /** The passages as a user knows them: the open edges of one safe area are one entry. */
  public static List<Passage> listed(Building building) {
    List<Passage> listed = new ArrayList<>();
    Map<Integer, Integer> rowByExit = new HashMap<>();
    for (Passage passage : building.passages()) {
      boolean openEdge = passage.floorBeyond() && Double.isInfinite(passage.capacity());
      Integer row = openEdge ? rowByExit.putIfAbsent(passage.exit(), listed.size()) : null;
      if (row == null) {
        listed.add(passage);
      } else {
        listed.set(row, listed.get(row).joinedWith(passage));
      }
    }
    return listed;
  }

  public static ObjectNode json(Building building, Passage passage) {
    ObjectNode node = JsonText.object().put("id", passage.id()).put("kind", passage.kind().words());
    return place(node, building, passage.floor(), passage.line())
        .put("width", number(passage.width()))
        .put("capacity", number(passage.capacity()));
  }

  public static ObjectNode place(ObjectNode node, Building building, int floor, LineSegment line) {
    Coordinate middle = building.frame().toUser(line.midPoint());
    return node.put("floor", building.levels().get(floor).id())
        .put("x", number(middle.x))
        .put("y", number(middle.y));
  }

  public static String words(Building building, Passage passage) {
    String name =
        passage.kind() == Passage.Kind.NARROWING
            ? "passage"
            : passage.kind().words() + " " + Text.quoted(passage.id());
    String place =
        building.describe(building.levels().get(passage.floor()), passage.line().midPoint());
    return Double.isInfinite(passage.capacity())
        ? Text.format("  %s at %s: a safe area", name, place)
        : Text.format(
            "  %s at %s: %.2f m wide, %.2f people/s",
            name, place, passage.width(), passage.capacity());
  }
}
