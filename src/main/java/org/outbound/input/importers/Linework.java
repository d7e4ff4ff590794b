package org.outbound.input.importers;

import java.util.List;
import org.outbound.input.dxf.Stroke;

/** The lines of an architect's drawing in metres, by the role of their layer. */
record Linework(List<Stroke> walls, List<Stroke> doors, List<Stroke> others) {}
