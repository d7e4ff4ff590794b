package org.outbound.benchmark;

import org.outbound.input.importers.IfcWriter;

/** Writes IFC models of offices in rows along corridors, to time the import. */
final class IfcOffices {
  private IfcOffices() {}

  /** Rooms of 5 x 4 m east of a corridor, with an exit and a stair at its south end. */
  static String text(int storeys, int rooms) {
    IfcWriter model = new IfcWriter("IFC4", 0.001, IfcWriter.Style.BREP, 0);
    double length = 4.2 * rooms - 0.2;
    for (int storey = 0; storey < storeys; storey++) {
      model.storey("Level " + storey, 3 * storey);
      model.space("Corridor", 0, 0, 7, length);
      String west = model.wallsRound(0, 0, 12.2, length).get(0);
      if (storey == 0) {
        model.door(west, -0.2, 2, 3.8);
      }
      if (storey + 1 < storeys) {
        model.element("IFCSTAIR", model.flight(1.4, 0, 1.2, 0, 15));
      }
      for (int room = 0; room < rooms; room++) {
        double y = 4.2 * room;
        model.space("Office " + storey + "." + room, 7.2, y, 12.2, y + 4);
        model.door(model.wall(7, y, 7.2, y + 4.2), 7, y + 2, y + 2.9);
        model.wall(7.2, y + 4, 12.2, y + 4.2);
      }
    }
    return model.text();
  }
}
