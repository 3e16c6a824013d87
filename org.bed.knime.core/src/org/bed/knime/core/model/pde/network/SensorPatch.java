package org.bed.knime.core.model.pde.network;

import java.util.ArrayList;
import java.util.List;

/** Sensors whose kernels overlap on one lattice, so that they can share the network's values. */
final class SensorPatch {

  /** Just over the largest single kernel, so that sharing needs no more memory than it does. */
  private static final long MOST_POINTS = 170_000;

  final List<Integer> rows = new ArrayList<>();
  final List<NetworkKernel> kernels = new ArrayList<>();
  final double spacing;
  private LatticeBox box;

  private SensorPatch(NetworkKernel first) {
    spacing = first.spacing;
    box = first.box;
  }

  /** Puts a design row into the first patch that gains from it, or into a new one. */
  static void place(int row, NetworkKernel kernel, List<SensorPatch> patches) {
    int index = 0;
    while (index < patches.size() && !patches.get(index).suits(kernel)) {
      index++;
    }
    if (index == patches.size()) {
      patches.add(new SensorPatch(kernel));
    }
    SensorPatch patch = patches.get(index);
    patch.rows.add(row);
    patch.kernels.add(kernel);
    patch.box = patch.box.union(kernel.box);
  }

  private boolean suits(NetworkKernel kernel) {
    long joint = box.union(kernel.box).area();
    return kernel.spacing == spacing
        && joint <= Math.min(MOST_POINTS, box.area() + kernel.box.area());
  }

  LatticeBox box() {
    return box;
  }

  int size() {
    return rows.size();
  }
}
