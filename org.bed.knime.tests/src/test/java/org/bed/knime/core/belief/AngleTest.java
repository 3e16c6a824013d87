package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleTest {
  private static final String COMPASS = "x*cos(a*pi/180) + (1 - x)*sin(a*pi/180)";

  @Test
  void aSummaryTurnsWithItsValues() {
    Parameter angle = new Parameter("a", Marginal.angle(-180, 180), Role.PHYSICAL);
    SplittableRandom random = new SplittableRandom(1);
    double[] values = random.doubles(500).map(share -> 60 * share * share).toArray();
    Summary plain =
        Summary.of(new Parameter("a", Marginal.uniform(-180, 180), Role.PHYSICAL), values, 10);
    for (double turn : random.doubles(50, 0, 360).toArray()) {
      Summary turned =
          Summary.of(
              angle,
              Arrays.stream(values).map(value -> Math.IEEEremainder(value + turn, 360)).toArray(),
              Math.IEEEremainder(10 + turn, 360));
      assertEquals(plain.sd(), turned.sd(), 1e-9);
      assertEquals(Math.IEEEremainder(plain.mean() + turn, 360), turned.mean(), 1e-9);
      assertEquals(Math.IEEEremainder(plain.low() + turn, 360), turned.low(), 1e-9);
      assertEquals(plain.width(), turned.width(), 1e-9);
      assertTrue(turned.holds(turned.mode()));
    }
  }

  /** Both components to 0.1 leave a von Mises distribution with a concentration of 110. */
  @Test
  void aBeliefAboutNorthIsOnePeak() {
    Run run =
        Run.of("belief")
            .formula(COMPASS, 0.1)
            .priors("a,angle,,,0,360")
            .table("measurements", "x,value|1,1.1|0,0");
    StepResult result = run.result();
    Table summary = result.table("summary");

    assertEquals(Math.toDegrees(1 / Math.sqrt(110)), summary.numbers("sd")[0], 0.3);
    assertEquals(0, Math.IEEEremainder(summary.numbers("mean")[0], 360), 0.5);
    assertEquals(360 - Math.toDegrees(1.96 / Math.sqrt(110)), summary.numbers("q025")[0], 1);
    assertTrue(result.answer().endsWith("by way of 0."), result.answer());
    assertEquals("", run.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        COMPASS + "; 0,360; 1,1|0,0; true",
        COMPASS + "; 0,359; 1,1|0,0; true",
        COMPASS + "; -180,180; 1,1|0,0; false",
        "x*cos(2*pi*a/24); 0,24; 1,1; true",
        "x*a^2; -1,1; 1,0.9; false"
      })
  void anAngleThatWasNotDeclaredIsNamedWhereItMatters(
      String formula, String range, String rows, boolean warns) {
    Run run =
        Run.of("belief")
            .formula(formula, 0.1)
            .priors("a,uniform,,," + range)
            .table("measurements", "x,value|" + rows);
    run.result();
    assertEquals(warns, run.warnings().contains("seems to be an angle"), run.warnings());
  }
}
