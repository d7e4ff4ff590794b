package org.outbound.fire.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.outbound.scenario.InputException;

/** The {@code .smv} file of an FDS run, which lists its meshes, slices and devices. */
public final class FdsIndex {
  /** Cells along one side of a mesh. */
  private static final int MOST_CELLS = 100_000;

  /** Fixed columns can run together, as in {@code 0.00000-1000.00000}. */
  private static final Pattern NUMBER =
      Pattern.compile("\\G[\\s,]*+([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)");

  private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Z_0-9]*+");
  private static final Pattern BOUNDS = Pattern.compile("&((?:\\s++\\d++){6})\\s*+(?:$|[!%#])");

  /** Older versions leave the span to the slice's own file. */
  public record Slice(
      Mesh mesh, boolean ofCells, Optional<Span> span, Path file, String quantity, String unit) {}

  /** Older versions give no quantity, and may give a symbol's name for the id. */
  public record Device(String id, String quantity, double x, double y, double z) {}

  public final Path file;
  private final Lines lines;
  private final List<Mesh> meshes = new ArrayList<>();
  private final List<Slice> slices = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();
  private final List<Path> tables = new ArrayList<>();
  private String job;
  private String input = "";

  /**
   * Reads it.
   *
   * @throws InputException if it is no index, or is damaged
   */
  public FdsIndex(Path file) {
    this.file = file.toAbsolutePath().normalize();
    job = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    lines = new Lines(file);
    while (lines.hasNext()) {
      String line = lines.next();
      Matcher keyword = KEYWORD.matcher(line);
      if (keyword.lookingAt()) {
        entry(keyword.group(), line.substring(keyword.end()));
      }
    }
    if (meshes().isEmpty()) {
      throw new InputException(
          "%s lists no mesh, so it is not the index of an FDS run. Give the file that ends in .smv as \"fds\".",
          Lines.name(file));
    }
    meshes.forEach(this::requireNodes);
  }

  public List<Mesh> meshes() {
    return meshes.stream().filter(mesh -> !mesh.isForEvacuation).toList();
  }

  public List<Slice> slices() {
    return slices;
  }

  public List<Device> devices() {
    return devices;
  }

  /**
   * The device tables. Older versions do not list them, and split wide ones into numbered files.
   */
  public List<Path> tables() {
    if (!tables.isEmpty()) {
      return tables.stream().distinct().toList();
    }
    List<Path> numbered =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> beside(job + "_" + number + "_devc.csv"))
            .takeWhile(Files::isRegularFile)
            .toList();
    return numbered.isEmpty() ? List.of(beside(job + "_devc.csv")) : numbered;
  }

  /** The run's input, if it is in the same folder. */
  public Optional<Path> input() {
    return inputs().stream().filter(Files::isRegularFile).findFirst();
  }

  /** Where the input is looked for. */
  public List<Path> inputs() {
    return Stream.of(lastPart(input), job + ".fds")
        .filter(name -> !name.isEmpty())
        .map(this::beside)
        .distinct()
        .toList();
  }

  private void entry(String keyword, String rest) {
    switch (keyword) {
      case "CHID" -> job = lines.next().strip();
      case "INPF" -> input = lines.next().strip();
      case "GRID" -> grid();
      case "TRNX", "TRNY", "TRNZ" -> nodes(keyword.charAt(3) - 'X');
      case "OBST" -> solids();
      case "SLCF", "SLCC" -> slice(keyword.equals("SLCC"), rest);
      case "DEVICE" -> device();
      case "CSVF" -> {
        if (lines.next().strip().equals("devc")) {
          tables.add(beside(lines.next()));
        }
      }
      default -> {}
    }
  }

  private void grid() {
    double[] size = numbers(lines.next(), 3);
    if (Arrays.stream(size).limit(3).anyMatch(count -> count > MOST_CELLS)) {
      throw lines.fault(
          "This mesh has more than %,d cells along a side, which is the limit. Split the mesh.",
          MOST_CELLS);
    }
    int[] cells = new int[3];
    Arrays.setAll(cells, axis -> whole(size[axis], 1, MOST_CELLS, "cells along a mesh"));
    // Later versions follow the size with six numbers of another meaning.
    meshes.add(new Mesh(cells, size.length == 4 && size[3] != 0));
  }

  private void nodes(int axis) {
    Mesh mesh = lastMesh();
    for (int skipped = count(); skipped > 0; skipped--) {
      lines.next();
    }
    double[] nodes = new double[mesh.cells[axis] + 1];
    for (int i = 0; i < nodes.length; i++) {
      double[] node = numbers(lines.next(), 2);
      nodes[i] = node[1];
      if (node[0] != i || i > 0 && nodes[i] <= nodes[i - 1]) {
        throw lines.fault(
            "Node %d of the mesh should follow here, beyond the one before. Copy the file again from the fire run.",
            i);
      }
    }
    mesh.nodes[axis] = nodes;
  }

  /** A line for each as it was typed, and then a line for each with its nodes. */
  private void solids() {
    Mesh mesh = lastMesh();
    requireNodes(mesh);
    int count = count();
    for (int i = 0; i < count; i++) {
      lines.next();
    }
    for (int i = 0; i < count; i++) {
      double[] nodes = numbers(lines.next(), 6);
      double[] at = new double[6];
      Arrays.setAll(
          at, n -> mesh.node(n / 2, (int) Math.max(0, Math.min(nodes[n], mesh.cells[n / 2]))));
      mesh.solids.add(new Mesh.Solid(at[0], at[1], at[2], at[3], at[4], at[5]));
    }
  }

  private void slice(boolean ofCells, String rest) {
    double[] number = numbers(rest, 0);
    Mesh mesh =
        meshes.get(
            whole(number.length == 0 ? 1 : number[0], 1, meshes.size(), "the mesh's number") - 1);
    Matcher bounds = BOUNDS.matcher(rest);
    Optional<Span> span =
        bounds.find()
            ? Optional.of(
                new Span(
                    Arrays.stream(numbers(bounds.group(1), 6)).mapToObj(n -> (int) n).toList()))
            : Optional.empty();
    Path data = beside(lines.next());
    String quantity = lines.next().strip();
    lines.next();
    String unit = lines.next().strip();
    if (!mesh.isForEvacuation) {
      slices.add(
          new Slice(mesh, ofCells, span.filter(one -> one.fits(mesh)), data, quantity, unit));
    }
  }

  private void device() {
    String label = lines.next();
    int split = label.lastIndexOf(" % ");
    double[] at = numbers(lines.next(), 0);
    if (at.length >= 3) {
      devices.add(
          new Device(
              (split < 0 ? label : label.substring(0, split)).strip(),
              split < 0 ? "" : label.substring(split + 3).strip(),
              at[0],
              at[1],
              at[2]));
    }
  }

  private Mesh lastMesh() {
    if (meshes.isEmpty()) {
      throw lines.fault("No GRID comes before this entry. Copy the file again from the fire run.");
    }
    return meshes.get(meshes.size() - 1);
  }

  private void requireNodes(Mesh mesh) {
    if (Arrays.stream(mesh.nodes).anyMatch(nodes -> nodes.length == 0)) {
      throw lines.fault(
          "Mesh %d lacks TRNX, TRNY or TRNZ. Copy the file again from the fire run.",
          meshes.indexOf(mesh) + 1);
    }
  }

  private int count() {
    return whole(numbers(lines.next(), 1)[0], 0, Lines.MOST_BYTES, "a count");
  }

  private int whole(double value, int least, int most, String what) {
    if (value < least || value > most || value != Math.rint(value)) {
      throw lines.fault(
          "Expected %s, from %d to %d. Copy the file again from the fire run.", what, least, most);
    }
    return (int) value;
  }

  /** Those at the start of a line. */
  private double[] numbers(String line, int least) {
    double[] numbers =
        NUMBER
            .matcher(line)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .takeWhile(Double::isFinite)
            .toArray();
    if (numbers.length < least) {
      throw lines.fault(
          "Expected %d numbers, but found %s. Copy the file again from the fire run.",
          least, Lines.excerpt(line.strip()));
    }
    return numbers;
  }

  /** A name that leads out of the index's folder is from another machine: its last part counts. */
  private Path beside(String name) {
    try {
      Path folder = file.resolveSibling("");
      Path named = folder.resolve(name.strip().replace('\\', '/')).normalize();
      return named.startsWith(folder) && Files.exists(named)
          ? named
          : folder.resolve(lastPart(name.strip()));
    } catch (InvalidPathException e) {
      throw lines.fault(
          "%s is not a file name. Rename the file, here and in its folder.", Lines.excerpt(name));
    }
  }

  private static String lastPart(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return last.equals("..") ? "" : last;
  }
}
