package org.bed.knime.core.step;

import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.emulator.EmulatorStep;
import org.bed.knime.core.step.job.CalibrateDiscrepancy;
import org.bed.knime.core.step.job.DesignCampaign;
import org.bed.knime.core.step.job.DesignOptimizer;
import org.bed.knime.core.step.job.EigEstimate;
import org.bed.knime.core.step.job.EigMap;
import org.bed.knime.core.step.job.MeasuredColumn;
import org.bed.knime.core.step.job.Noted;
import org.bed.knime.core.step.job.Predict;
import org.bed.knime.core.step.job.SimulateMeasurement;
import org.bed.knime.core.step.job.UnderConditions;
import org.bed.knime.core.step.job.UpdateBelief;
import org.bed.knime.core.step.method.DesignStep;
import org.bed.knime.core.step.method.EigGradient;
import org.bed.knime.core.step.method.EssGroupingStep;
import org.bed.knime.core.step.method.ForwardStep;
import org.bed.knime.core.step.method.PooledEkiStep;
import org.bed.knime.core.step.method.PriorEnsemble;
import org.bed.knime.core.step.model.ModelStep;
import org.bed.knime.core.step.model.SourcePriors;
import org.bed.knime.core.support.Names;

/** Every step that the product offers. */
public final class Steps {
  private static final List<Step> ALL =
      Stream.of(
              List.of(
                  new DesignOptimizer(),
                  new EigEstimate(),
                  new EigMap(),
                  new UpdateBelief(),
                  new Predict(),
                  new SimulateMeasurement(),
                  new CalibrateDiscrepancy(),
                  new DesignCampaign()),
              ModelStep.all(),
              List.<Step>of(new EmulatorStep()),
              List.of(
                  new PriorEnsemble(),
                  ForwardStep.pde(),
                  ForwardStep.any(),
                  new EssGroupingStep(),
                  new PooledEkiStep(),
                  new EigGradient(),
                  new DesignStep()))
          .flatMap(List::stream)
          .map(UnderConditions::offeredBy)
          .map(SourcePriors::offeredBy)
          .map(MeasuredColumn::offeredBy)
          .<Step>map(Noted::new)
          .toList();

  private Steps() {}

  /** All steps, those for whole jobs first. */
  public static List<Step> all() {
    return ALL;
  }

  /** The step with this command name. */
  public static Step named(String command) {
    List<String> commands = ALL.stream().map(step -> step.info().command()).toList();
    int index = Names.indexOf(commands, command);
    if (index < 0) {
      throw new BadInputException(
          "command",
          "there is no command " + Names.quote(command) + ". " + Names.suggest(command, commands));
    }
    return ALL.get(index);
  }
}
