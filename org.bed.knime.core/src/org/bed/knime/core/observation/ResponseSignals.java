package org.bed.knime.core.observation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.observation.scatter.JointScatter;
import org.bed.knime.core.observation.scatter.ProductScatter;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** The signals of several responses, put together from each one's own. */
final class ResponseSignals {
  private ResponseSignals() {}

  /** Given the prospect of each response. */
  static Signals of(
      Observation observation,
      List<Prospect> parts,
      Predictions predictions,
      Design design,
      int[] variables,
      Monitor monitor) {
    List<int[]> all = observation.rowsByResponse(design);
    int[] read = Vectors.indices(all.size(), response -> all.get(response).length > 0);
    List<int[]> rows = Arrays.stream(read).mapToObj(all::get).toList();
    BiFunction<Integer, Boolean, Signals> own =
        (part, joint) ->
            parts
                .get(read[part])
                .signals(
                    predictions.select(rows.get(part)),
                    design.select(rows.get(part)),
                    variables,
                    joint,
                    monitor);
    Signals[] found = new Signals[read.length];
    Arrays.setAll(found, part -> own.apply(part, false));
    boolean gaussian = Arrays.stream(found).allMatch(Signals::areGaussian);
    Arrays.setAll(
        found,
        part -> !gaussian && found[part].areGaussian() ? own.apply(part, true) : found[part]);
    int width = predictions.slopeCount();
    Signals signals = Signals.room(predictions.size(), design.size(), width);
    for (int part = 0; part < found.length; part++) {
      for (int place = 0; place < rows.get(part).length; place++) {
        int row = rows.get(part)[place];
        signals.values()[row] = found[part].values()[place];
        signals.sds()[row] = found[part].sds()[place];
        System.arraycopy(found[part].slopes(), place * width, signals.slopes(), row * width, width);
        System.arraycopy(
            found[part].sdSlopes(), place * width, signals.sdSlopes(), row * width, width);
      }
    }
    // Equal sds become one array, as they are for a single response.
    for (int row = 1; row < design.size(); row++) {
      if (Arrays.equals(signals.sds()[row], signals.sds()[row - 1])) {
        signals.sds()[row] = signals.sds()[row - 1];
      }
    }
    if (gaussian) {
      return signals;
    }
    ProductScatter.Partition partition = new ProductScatter.Partition(rows, width);
    JointScatter[] scatters = new JointScatter[predictions.size()];
    Arrays.setAll(
        scatters,
        member ->
            new ProductScatter(
                partition,
                Arrays.stream(found)
                    .map(part -> part.scatters()[member])
                    .toArray(JointScatter[]::new)));
    return signals.withScatters(scatters);
  }
}
