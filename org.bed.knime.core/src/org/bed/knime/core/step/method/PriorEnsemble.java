package org.bed.knime.core.step.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bed.knime.core.eig.kernel.InnerSamples;
import org.bed.knime.core.eki.OuterSamples;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/** Draws the outer and the inner samples from the priors. */
public final class PriorEnsemble implements Step {
  private static final Port ENSEMBLE =
      Port.of(
          "ensemble",
          "Possible values of the parameters, one set in each row. The column sample tells the"
              + " outer ones, which simulate outcomes, from the inner ones, which outcomes are"
              + " compared with.");
  private static final Port PRIORS =
      Port.of("priors", "The priors that were used, for Pooled EKI.");
  private static final StepInfo INFO =
      new StepInfo(
          "prior-ensemble",
          "Prior Ensemble",
          "Draws possible values of the unknown parameters from their priors.",
          List.of(Ports.PRIORS),
          List.of(ENSEMBLE, PRIORS),
          List.of(),
          List.of(Estimator.OUTER, Estimator.INNER, Estimator.SEED));

  @Override
  public StepInfo info() {
    return INFO;
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return Ports.specs(Ports.withoutRows(inputs).given(Ports.PRIORS).stream().toList());
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Table table = inputs.get(Ports.PRIORS);
    PriorsTable priors = PriorsTable.read(table, monitor);
    for (String name : priors.names()) {
      if (Bookkeeping.isOwn(Names.key(name))) {
        throw new BadInputException(
            table.name() + " (" + name + ")",
            "an ensemble uses this name for a column of its own. Rename the parameter.");
      }
    }
    int outer = settings.integer(Estimator.OUTER);
    int inner = settings.integer(Estimator.INNER);
    SizeLimit.checkMemory(
        (outer + inner) * (2.0 * priors.names().size() + 6), "settings", "Lower outer and inner.");
    Seed seed = Estimator.seed(settings);
    int dimension = priors.prior().dimension();
    int[] outerBatches = Sobol.batches(outer, OuterSamples.BATCHES);
    int[] innerBatches = Sobol.batches(inner, InnerSamples.BATCHES);
    double[][] points =
        Vectors.concat(
            Sobol.PARAMETERS.normal(outerBatches, dimension, seed.child("outer"), monitor),
            Sobol.PARAMETERS.normal(innerBatches, dimension, seed.child("inner"), monitor));
    monitor.checkCancelled();
    List<String> kinds =
        IntStream.range(0, points.length)
            .mapToObj(row -> row < outer ? Bookkeeping.OUTER : Bookkeeping.INNER)
            .toList();
    int[] batches =
        IntStream.concat(Arrays.stream(outerBatches), Arrays.stream(innerBatches))
            .map(batch -> batch + 1)
            .toArray();
    Table ensemble =
        Table.of(ENSEMBLE.name(), priors.columns(points))
            .with(
                List.of(
                    Column.texts(Bookkeeping.SAMPLE, kinds),
                    Column.integers(Bookkeeping.BATCH, batches)));
    return new StepResult(
        outer
            + " outer and "
            + inner
            + " inner samples of "
            + Names.list(priors.prior().names())
            + " were drawn.",
        List.of(ensemble, table),
        Map.of());
  }
}
