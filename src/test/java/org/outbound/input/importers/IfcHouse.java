package org.outbound.input.importers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small house: an office and a corridor with the exit, and a classroom above the corridor. */
final class IfcHouse {
  final IfcWriter model;
  final List<String> outerWalls;
  String office = "";

  IfcHouse() {
    this(new IfcWriter("IFC4", 1, IfcWriter.Style.EXTRUSION, 0), true);
  }

  /** The ground floor, to which more can be added. */
  IfcHouse(IfcWriter model, boolean withSpaces) {
    this.model = model;
    model.storey("Ground", 0);
    if (withSpaces) {
      office = model.space("B\\X2\\00FC\\X0\\ro", 0, 0, 6, 5);
      model.space("Corridor", 6.2, 0, 12.2, 5);
    }
    outerWalls = model.wallsRound(0, 0, 12.2, 5);
    model.door(model.wall(6, 0, 6.2, 5), 6, 2, 3);
    model.door(outerWalls.get(1), 12.2, 1, 2.2);
    model.element("IFCCOLUMN", model.box(2.8, 2.3, 0, 3.2, 2.7, 2.7));
  }

  /** Fifteen treads along the north wall, from x = 7 to 11.2. */
  IfcHouse withStraightStair() {
    model.element("IFCSTAIR", model.flight(7, 3.8, 5, 0, 15));
    return this;
  }

  /** Returns the upper floor's walls. */
  List<String> addUpperFloor() {
    model.storey("Upper", 3);
    model.space("Classroom", 6.2, 0, 12.2, 5);
    return model.wallsRound(6.2, 0, 12.2, 5);
  }

  Path save(Path folder) throws IOException {
    return Files.writeString(folder.resolve("house.ifc"), model.text());
  }
}
