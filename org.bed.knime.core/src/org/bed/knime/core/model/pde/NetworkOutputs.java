package org.bed.knime.core.model.pde;

import static org.bed.knime.core.model.pde.PdeProblem.FIRST_WEIGHT;

import java.util.Arrays;

/** Which of the network's fields and of a kernel's channels one call needs. */
final class NetworkOutputs {
  /** {@link NetworkFields#OUTPUT}, then each weight whose derivative is wanted. */
  final int[] fields;

  /** Channel 0, then each channel whose design derivative is wanted. */
  final int[] channels;

  final boolean bySource;

  NetworkOutputs(Call call) {
    fields = wanted(call, NetworkFields.OUTPUT, Network.WEIGHTS, FIRST_WEIGHT);
    channels = wanted(call, 0, NetworkKernel.CHANNELS, Reading.VALUE);
    bySource = call.wants(Reading.BY_SOURCE_X, Reading.BY_SOURCE_Y);
  }

  private static int[] wanted(Call call, int always, int end, int firstEntry) {
    int[] chosen = new int[end - always];
    int count = 0;
    for (int index = always; index < end; index++) {
      if (index == always || call.wants(firstEntry + index, firstEntry + index)) {
        chosen[count++] = index;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /** The entry of a {@link Reading} that a field gives with a channel. */
  static int entry(int field, int channel) {
    return field == NetworkFields.OUTPUT ? Reading.VALUE + channel : FIRST_WEIGHT + field;
  }
}
