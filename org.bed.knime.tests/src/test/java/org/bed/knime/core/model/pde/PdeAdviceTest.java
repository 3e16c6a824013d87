package org.bed.knime.core.model.pde;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;

/** Settings of the PDE that are legal, but probably not meant. */
class PdeAdviceTest {
  private static String warnings(String settings, String ensemble) {
    Run run =
        Run.of("forward-model")
            .table("model", "setting,value|kind,pde|noise_sd,0.05|" + settings)
            .table("ensemble", ensemble)
            .table("design", "x,y,t|0.3,0.3,0.05");
    run.result();
    return run.warnings();
  }

  @Test
  void aWindWhoseGrowthIsLeftAloneIsQuestioned() {
    assertTrue(warnings("wind_x,4", "strength|1").contains("wind_x_rate and wind_y_rate at 50"));
    assertTrue(warnings("wind_x_rate,0", "wind_y|1").contains("leaves wind_y_rate at 50"));
    assertEquals("", warnings("wind_x,4|wind_x_rate,0|wind_y_rate,0", "strength|1"));
    assertEquals("", warnings("wind_x,0|wind_x_rate,50", "strength|1"));
  }

  @Test
  void aTypedValueThatAPriorReplacesIsNamed() {
    assertTrue(warnings("strength,7", "Strength|1").contains("place of strength = 7"));
    assertEquals("", warnings("strength,2.0", "strength|1"));
  }
}
