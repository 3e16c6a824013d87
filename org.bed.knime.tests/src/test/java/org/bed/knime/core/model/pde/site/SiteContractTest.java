package org.bed.knime.core.model.pde.site;

import java.util.random.RandomGenerator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.ForwardModelContract;
import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Nested;

/** What every model promises, under a wind record and in a flow. */
class SiteContractTest {
  private abstract static class TwoSources extends ForwardModelContract {
    abstract Run carried(Run run);

    @Override
    protected ForwardModel model() {
      Run run = Site.run().table("sources", "name,x,y,start,stop|a,-9,0,0,|b,0,6,4,20");
      run.set("dispersivity_along", 1).set("width", 6).set("retardation", 1.2);
      return Site.model(carried(run), "strength[a]", "strength[b]");
    }

    @Override
    protected double[] member(RandomGenerator random) {
      return new double[] {random.nextDouble(1, 2), random.nextDouble(1, 2)};
    }

    @Override
    protected Design design() {
      return Design.of(
          new double[] {10, 9, 27}, new double[] {10, 9, 15}, new double[] {3, 12, 24});
    }
  }

  @Nested
  class UnderARecord extends TwoSources {
    @Override
    Run carried(Run run) {
      return run.table("wind", "t,wind_x,wind_y|0,1,0|10,0.5,1|40,-0.5,0.7");
    }

    @Override
    protected double slopeTolerance() {
      return 1e-3;
    }
  }

  @Nested
  class InAFlow extends TwoSources {
    @Override
    Run carried(Run run) {
      return run.table("flow", Site.flow((x, y) -> 0.8 - 0.01 * y, (x, y) -> 0.01 * x));
    }

    /** A reading ripples within a cell by a small part of its error, so the step spans one. */
    @Override
    protected double step() {
      return 0.04;
    }

    @Override
    protected double slopeTolerance() {
      return 0.02;
    }
  }
}
