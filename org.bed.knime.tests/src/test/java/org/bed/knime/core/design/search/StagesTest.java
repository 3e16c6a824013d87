package org.bed.knime.core.design.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bed.knime.core.design.screening.Linearisation;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.study.Study;
import org.junit.jupiter.api.Test;

/** Each stage of the search by itself. A decay is best read at 1/k, whatever the noise. */
class StagesTest {
  private static final Seed SEED = new Seed(1);
  private static final Monitor SILENT = Monitor.SILENT;
  private static final Design START = Design.of(new double[] {5});

  private final Objective objective;
  private final Region region;

  StagesTest() {
    Inputs inputs =
        Run.of("design")
            .formula("10*exp(-k*x)", 0.3)
            .priors("k,normal,0.5,0.04")
            .limits("x,0,10")
            .inputs();
    Study study = Study.open(inputs, List.of(), SILENT);
    objective = new Objective(Knowledge.prior(study.simulator()), Sampling.of(2048, 512));
    region = new Region(study.limits(), START);
  }

  private Screening screened() {
    return new Screening(Linearisation.of(objective, 64, SEED, SILENT), region, SEED, SILENT);
  }

  @Test
  void screening() {
    assertEquals(2, screened().search(START, 2, SILENT).get(0).get(0, 0), 0.05);
  }

  @Test
  void swaps() {
    assertEquals(
        2, new Swaps(objective, screened(), 0.5).improve(START, 1, SEED, SILENT).get(0, 0), 0.3);
  }

  @Test
  void climb() {
    assertEquals(
        2,
        new Climb(60, 0.06).from(START, objective, region, worth -> {}, SEED, SILENT).get(0, 0),
        0.3);
  }
}
