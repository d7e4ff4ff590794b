package org.outbound.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The program behind docs/figures/draw. It runs in the root of the repository. */
public final class Figures {
  private Figures() {}

  /** The text of each SVG file, by its name without the ending. */
  static Map<String, Supplier<String>> all() {
    Map<String, Supplier<String>> figures = new TreeMap<>();
    figures.put("regions", FloorFigures::regions);
    figures.put("visibility-graph", FloorFigures::visibilityGraph);
    figures.put("cells", CrowdFigures::cells);
    figures.put("discs", CrowdFigures::discs);
    figures.put("fluid", CrowdFigures::fluid);
    figures.put("learning", LearningFigure::draw);
    figures.put("time-expansion", ExpansionFigure::draw);
    figures.put("lower-bound", BoundFigure::draw);
    figures.put("fundamental-diagrams", DiagramFigure::draw);
    figures.put("cycle", CycleFigure::draw);
    figures.put("triangle", TriangleFigures::plan);
    figures.put("four-numbers", TriangleFigures::fourNumbers);
    figures.put("configurations", TriangleFigures::configurations);
    figures.putAll(ProductFigures.drawings());
    return figures;
  }

  public static void main(String[] arguments) throws IOException {
    Map<String, Supplier<String>> figures = all();
    Map<String, Supplier<byte[]>> screenshots = ProductFigures.screenshots();
    Collection<String> known = new TreeSet<>(figures.keySet());
    known.addAll(screenshots.keySet());
    Collection<String> names = arguments.length == 0 ? known : List.of(arguments);
    for (String name : names) {
      if (!known.contains(name)) {
        System.err.println("No figure is called " + name + ". Name some of " + known);
        System.exit(2);
      }
    }
    for (String name : names) {
      Supplier<byte[]> screenshot = screenshots.get(name);
      Path file = Path.of("docs/figures", name + (screenshot == null ? ".svg" : ".png"));
      if (screenshot == null) {
        Files.writeString(file, Objects.requireNonNull(figures.get(name)).get());
      } else {
        Files.write(file, screenshot.get());
      }
      System.out.println(file);
    }
  }
}
