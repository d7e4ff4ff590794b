package org.outbound.geometry;

import java.util.Arrays;

/** A queue of numbered items by ascending key, without an object per entry. Items may repeat. */
public final class MinHeap {
  private double[] keys = new double[16];
  private int[] items = new int[16];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int item, double key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size++;
    for (int parent = (at - 1) / 2;
        at > 0 && keys[parent] > key;
        at = parent, parent = (at - 1) / 2) {
      keys[at] = keys[parent];
      items[at] = items[parent];
    }
    keys[at] = key;
    items[at] = item;
  }

  public double leastKey() {
    return keys[0];
  }

  public int removeLeast() {
    int least = items[0];
    double key = keys[--size];
    int at = 0;
    for (int child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      items[at] = items[child];
    }
    keys[at] = key;
    items[at] = items[size];
    return least;
  }
}
