package org.outbound.flow;

import java.util.ArrayList;
import java.util.List;
import org.outbound.network.Network;

/** A flow over time that gets everyone out. It is checked against its network when it is made. */
public final class DynamicFlow {
  /**
   * So many people pass evenly between two times; by the shortest way they are out at the third.
   */
  public record Batch(double from, double to, double out, double people) {}

  private final TimeLayers layers;
  private final int count;
  private final long[][] leaving;
  private final long[][] walking;

  /** The arrays hold parts of people by node or arc, and by layer. */
  DynamicFlow(TimeLayers layers, int count, long[][] leaving, long[][] holding, long[][] walking) {
    this.layers = layers;
    this.count = count;
    this.leaving = leaving;
    this.walking = walking;
    new FlowChecker(layers, count).check(leaving, holding, walking);
  }

  public Network network() {
    return layers.network;
  }

  /** When the last person is out. */
  public double seconds() {
    return count * layers.network.step();
  }

  /** The most seconds by which anybody passes an arc's deadline. */
  double lateness() {
    double late = 0;
    for (int index = 0; index < walking.length; index++) {
      double deadline = layers.network.arcs().get(index).deadline();
      for (Batch batch : Double.isFinite(deadline) ? arrivals(index) : List.<Batch>of()) {
        late = Math.max(late, batch.to() - deadline);
      }
    }
    return late;
  }

  /** The source flow quantities of a node. */
  public List<Batch> departures(int node) {
    return batches(node, leaving[node]);
  }

  /** Who enters an arc when. */
  public List<Batch> entries(int arc) {
    return batches(layers.network.arcs().get(arc).from(), walking[arc]);
  }

  /** Who reaches the end of an arc when. */
  public List<Batch> arrivals(int index) {
    Network.Arc arc = layers.network.arcs().get(index);
    long[] parts = new long[count];
    for (int layer = 0; layer < count; layer++) {
      if (walking[index][layer] > 0) {
        parts[layers.arrival(arc, layer)] += walking[index][layer];
      }
    }
    return batches(arc.to(), parts);
  }

  /** People per interval, from time 0 up to the last interval that has any. */
  public static double[] perInterval(List<Batch> batches, double interval) {
    double last = batches.stream().mapToDouble(Batch::to).max().orElse(0);
    double[] people = new double[(int) Math.ceil(last / interval - 1e-9)];
    for (Batch batch : batches) {
      for (int i = (int) (batch.from() / interval);
          i < people.length && i * interval < batch.to();
          i++) {
        double overlap =
            Math.min(batch.to(), (i + 1) * interval) - Math.max(batch.from(), i * interval);
        people[i] += batch.people() * overlap / (batch.to() - batch.from());
      }
    }
    return people;
  }

  private List<Batch> batches(int node, long[] parts) {
    List<Batch> batches = new ArrayList<>();
    for (int layer = 0; layer < count; layer++) {
      if (parts[layer] > 0) {
        batches.add(
            new Batch(
                layers.start(node, layer),
                layers.end(node, layer),
                (layer + 1) * layers.network.step(),
                (double) parts[layer] / TimeLayers.PARTS));
      }
    }
    return batches;
  }
}
