package org.outbound.fire;

import static org.outbound.fire.StoreyFrame.FAR;
import static org.outbound.fire.StoreyFrame.SAME;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.outbound.fire.formats.FdsIndex;
import org.outbound.fire.formats.Measure;
import org.outbound.fire.formats.Mesh;
import org.outbound.fire.formats.Optics;
import org.outbound.fire.formats.SliceFile;
import org.outbound.fire.formats.Span;
import org.outbound.scenario.Hazard;
import org.outbound.scenario.Text;

/** Gives each square the slices that are nearest to its head height. */
final class FdsSlices {
  /** The most values that are kept of all slices: 128 MB. */
  static final long BUDGET = 32_000_000;

  /** One height of a slice, and the squares of a storey that it is chosen for. */
  private static final class Layer {
    final Source source;
    final StoreyFrame storey;
    final Samples.Plane plane;
    final Samples samples;
    final List<Integer> squares = new ArrayList<>();

    Layer(Source source, StoreyFrame storey, Samples.Plane plane, Samples samples) {
      this.source = source;
      this.storey = storey;
      this.plane = plane;
      this.samples = samples;
    }

    double distance() {
      return storey.distance(plane.z());
    }
  }

  private record Source(
      FdsIndex.Slice slice, Measure measure, SliceFile file, SliceFile.Frames frames) {
    String name() {
      return FdsSlices.name(slice);
    }
  }

  private final FdsIndex index;
  private final Places places;
  private final List<StoreyFrame> storeys;
  private final Reading reading;
  private final List<Source> sources = new ArrayList<>();

  /** Those whose files are missing or hold no frame. */
  private final List<FdsIndex.Slice> absent = new ArrayList<>();

  private final List<Layer> chosen = new ArrayList<>();

  FdsSlices(FdsIndex index, Places places, List<StoreyFrame> storeys, Reading reading) {
    this.index = index;
    this.places = places;
    this.storeys = storeys;
    this.reading = reading;
  }

  void read(Optics optics, long budget) {
    index.slices().forEach(slice -> open(slice, optics));
    List<String> missed = new ArrayList<>();
    for (StoreyFrame storey : storeys) {
      Map<Samples.Plane, Samples> alike = new HashMap<>();
      for (Hazard hazard : Hazard.values()) {
        List<Layer> layers = choose(storey, hazard, alike);
        chosen.addAll(layers);
        noteHeights(storey, hazard, layers);
        absent.stream()
            .filter(slice -> Measure.hazardOf(slice.quantity()).equals(Optional.of(hazard)))
            .filter(slice -> isMissed(slice, storey, layers))
            .forEach(slice -> missed.add(name(slice)));
      }
    }
    if (!missed.isEmpty()) {
      reading.note(
          "The index lists slice files that are missing or empty: %s. What they hold is not known. Copy them into the index's folder.",
          Reading.list(missed.stream().distinct().toList()));
    }
    if (!chosen.isEmpty()) {
      stream(budget);
      noteTimes();
    }
  }

  private void open(FdsIndex.Slice slice, Optics optics) {
    if (Measure.hazardOf(slice.quantity()).isEmpty()
        || slice.span().filter(span -> !span.hasArea()).isPresent()) {
      return;
    }
    Optional<Measure> measure = Measure.of(slice.quantity(), slice.unit(), optics);
    if (measure.isEmpty()) {
      reading.note(
          "The slices of %s are left out, because their unit %s is not known.",
          Text.quoted(slice.quantity()), Text.quoted(slice.unit()));
      return;
    }
    Optional<SliceFile> file =
        Files.isRegularFile(slice.file()) ? SliceFile.open(slice) : Optional.empty();
    if (file.isEmpty()) {
      absent.add(slice);
    } else if (file.get().span.hasArea()) {
      SliceFile.Frames frames = file.get().frames();
      if (frames.times.length == 0) {
        absent.add(slice);
      } else {
        sources.add(new Source(slice, measure.get(), file.get(), frames));
      }
    }
  }

  /** The height of a slice that is nearest to head height, if any belongs to the storey. */
  private static Optional<Samples.Plane> plane(
      FdsIndex.Slice slice, Span span, StoreyFrame storey) {
    return IntStream.rangeClosed(span.firstInside(2, slice.ofCells()), span.last(2))
        .mapToObj(k -> new Samples.Plane(slice.mesh(), span, slice.ofCells(), k))
        .filter(plane -> storey.holds(plane.z()))
        .min(Comparator.comparingDouble(plane -> storey.distance(plane.z())))
        .filter(plane -> plane.extent(storey).intersects(storey.grid.extent));
  }

  private List<Layer> choose(StoreyFrame storey, Hazard hazard, Map<Samples.Plane, Samples> alike) {
    List<Layer> layers = new ArrayList<>();
    for (Source source : sources) {
      if (source.measure().hazard() == hazard) {
        plane(source.slice(), source.file().span, storey)
            .ifPresent(
                plane ->
                    layers.add(
                        new Layer(
                            source,
                            storey,
                            plane,
                            alike.computeIfAbsent(
                                plane, any -> new Samples(plane, storey, index.meshes())))));
      }
    }
    layers.sort(Comparator.comparingDouble(Layer::distance));
    Map<Integer, List<Layer>> offers = new TreeMap<>();
    for (Layer layer : layers) {
      for (int square : layer.samples.bySquare.keySet()) {
        offers.computeIfAbsent(square, any -> new ArrayList<>()).add(layer);
      }
    }
    offers.forEach(
        (square, offered) -> best(square, offered).forEach(layer -> layer.squares.add(square)));
    return layers.stream().filter(layer -> !layer.squares.isEmpty()).toList();
  }

  /**
   * The nearest layer that covers the square's centre sets the height. Each mesh that has values
   * within half a cell of that height gives its most telling quantity.
   */
  private static List<Layer> best(int square, List<Layer> nearestFirst) {
    Map<Mesh, Layer> byMesh = new LinkedHashMap<>();
    nearestFirst.stream()
        .filter(layer -> layer.samples.extent.contains(layer.storey.grid.centre(square)))
        .findFirst()
        .ifPresent(
            best ->
                nearestFirst.stream()
                    .filter(layer -> isLevel(layer.plane, best.plane))
                    .forEach(
                        layer -> byMesh.merge(layer.plane.mesh(), layer, FdsSlices::moreTelling)));
    boolean hasOwn =
        byMesh.values().stream()
            .anyMatch(
                layer ->
                    !layer.samples.borrowed.get(square)
                        && layer.samples.extent.contains(layer.storey.grid.centre(square)));
    return byMesh.values().stream()
        .filter(layer -> !hasOwn || !layer.samples.borrowed.get(square))
        .toList();
  }

  private static boolean isLevel(Samples.Plane one, Samples.Plane other) {
    double cell = Math.max(one.mesh().spacing(2, one.k()), other.mesh().spacing(2, other.k()));
    return Math.abs(one.z() - other.z()) <= Math.min(FAR, cell / 2) + SAME;
  }

  /** A slice that ends earlier does not replace one that goes on. */
  private static Layer moreTelling(Layer nearer, Layer other) {
    return other.source.measure().rank() < nearer.source.measure().rank()
            && end(other) >= end(nearer)
            && other.plane.z() >= Math.min(nearer.plane.z(), nearer.storey.head - FAR)
        ? other
        : nearer;
  }

  private static double end(Layer layer) {
    float[] times = layer.source.frames().times;
    return times[times.length - 1];
  }

  /** Whether an absent slice would have told more. Squares that depend on it are marked as lost. */
  private boolean isMissed(FdsIndex.Slice slice, StoreyFrame storey, List<Layer> layers) {
    Mesh mesh = slice.mesh();
    Span whole = new Span(List.of(0, mesh.cells(0), 0, mesh.cells(1), 0, mesh.cells(2)));
    Optional<Samples.Plane> plane = plane(slice, slice.span().orElse(whole), storey);
    if (plane.isEmpty()) {
      return false;
    }
    Envelope extent = plane.get().extent(storey);
    List<Layer> asGood =
        layers.stream()
            .filter(layer -> layer.distance() <= storey.distance(plane.get().z()) + FAR)
            .toList();
    int[] without =
        storey
            .grid
            .within(extent)
            .filter(square -> extent.contains(storey.grid.centre(square)))
            .filter(
                square ->
                    asGood.stream()
                        .noneMatch(
                            layer -> layer.samples.extent.contains(storey.grid.centre(square))))
            .toArray();
    IntStream.of(without).forEach(square -> reading.lost.set(places.of(storey.index, square)));
    return without.length > 0;
  }

  private void stream(long budget) {
    long values =
        chosen.stream()
            .mapToLong(layer -> (long) layer.squares.size() * layer.source.frames().times.length)
            .sum();
    int stride = (int) ((values + budget - 1) / budget);
    if (stride > 1) {
      reading.note(
          "To fit into memory, the slices are kept at one time in %d, with the worst values between. A limit may be met up to %d frames early for it, and never late.",
          stride, 2 * stride);
    }
    List<String> unsound = new ArrayList<>();
    for (Layer layer : chosen) {
      Source source = layer.source;
      int[][] samples =
          layer.squares.stream().map(layer.samples.bySquare::get).toArray(int[][]::new);
      SliceCurves curves =
          new SliceCurves(source.measure(), samples, source.frames().times, stride);
      source.file().read(source.frames(), layer.plane.k(), curves);
      reading.uses(source.measure());
      reading.sliced.add(source.measure().hazard());
      for (int i = 0; i < samples.length; i++) {
        reading.curves.add(
            places.of(layer.storey.index, layer.squares.get(i)),
            source.measure().hazard(),
            curves.curve(i, reading));
      }
      if (!IntStream.range(0, samples.length).allMatch(curves::isWhole)) {
        unsound.add(source.name());
      }
    }
    if (!unsound.isEmpty()) {
      reading.note(
          "Some values in %s are not numbers. The data of those places end before the first of them. Check whether the fire run became unstable.",
          Reading.list(unsound.stream().distinct().toList()));
    }
  }

  private void noteHeights(StoreyFrame storey, Hazard hazard, List<Layer> layers) {
    if (layers.isEmpty()) {
      noteOtherHeights(storey, hazard);
      return;
    }
    DoubleSummaryStatistics heights =
        layers.stream().mapToDouble(layer -> layer.plane.z() - storey.floor).summaryStatistics();
    long all = places.on(storey.index).count();
    long covered = layers.stream().flatMap(layer -> layer.squares.stream()).distinct().count();
    reading.note(
        "On floor %s, %s is read from FDS's slices at %s m above the floor%s.%s",
        storey.name,
        Reading.words(hazard),
        range(heights),
        covered == all ? "" : Text.format(", for %d of its %d squares", covered, all),
        storey.heightWarning(heights.getMin(), heights.getMax()));
  }

  private void noteOtherHeights(StoreyFrame storey, Hazard hazard) {
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    for (Source source : sources) {
      Span span = source.file().span;
      boolean ofCells = source.slice().ofCells();
      IntStream.rangeClosed(span.firstInside(2, ofCells), span.last(2))
          .filter(any -> source.measure().hazard() == hazard)
          .forEach(k -> heights.accept(source.slice().mesh().position(2, k, ofCells)));
    }
    if (heights.getCount() > 0) {
      reading.note(
          "No slice of %s reaches floor %s, whose head height is at z = %s m in FDS. The slices are at z = %s m. Add one there, or check the elevation and \"offset\".",
          Reading.words(hazard), storey.name, Text.number(storey.head), range(heights));
    }
  }

  private void noteTimes() {
    double last = chosen.stream().mapToDouble(FdsSlices::end).max().orElseThrow();
    List<Layer> cut =
        chosen.stream()
            .filter(layer -> layer.source.frames().isCutOff || end(layer) < 0.98 * last - 1)
            .toList();
    if (!cut.isEmpty()) {
      reading.note(
          "Slice files are cut off or damaged: %s. Their data end at %s s, and nothing is known of their places after that. Copy them again once the fire run has ended.",
          Reading.list(cut.stream().map(layer -> layer.source.name()).distinct().toList()),
          range(cut.stream().mapToDouble(FdsSlices::end).summaryStatistics()));
    }
    double first =
        chosen.stream().mapToDouble(layer -> layer.source.frames().times[0]).max().orElseThrow();
    if (first > 1) {
      reading.note(
          "Some slices begin only at %s. Their first values are taken to hold from the start.",
          Text.seconds(first));
    }
  }

  private static String range(DoubleSummaryStatistics values) {
    String least = Text.rounded(values.getMin(), 2).toPlainString();
    String most = Text.rounded(values.getMax(), 2).toPlainString();
    return least.equals(most) ? least : least + " to " + most;
  }

  private static String name(FdsIndex.Slice slice) {
    return String.valueOf(slice.file().getFileName());
  }
}
