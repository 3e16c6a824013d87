package org.bed.knime.core.belief;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault that is put into simulated readings comes back by its name and with its size. */
class MisfitCausesTest {
  /** One reading's circumstances, and a standard normal. The model reads only t. */
  private record Row(double t, int batch, double heat, double normal) {
    double model(double offset) {
      return 5 * Math.sin(t + offset) + 2;
    }

    double right() {
      return model(0) + 0.2 * normal;
    }
  }

  private static String warnings(String noise, int seed, ToDoubleFunction<Row> reading) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder rows = new StringBuilder("t,batch,heat,value,value_in_mg");
    for (int index = 0; index < 150; index++) {
      Row row =
          new Row(
              random.nextDouble(10), index % 3, random.nextDouble(20, 30), random.nextGaussian());
      double value = reading.applyAsDouble(row);
      rows.append(
          "|"
              + row.t()
              + ","
              + "ABC".charAt(row.batch())
              + ","
              + row.heat()
              + ","
              + value
              + ","
              + 1000 * value);
    }
    Run run =
        Run.of("belief")
            .table("model", "setting,value|kind,formula|formula,a*sin(t) + b|" + noise)
            .priors("a,normal,0,10|b,normal,0,10")
            .table("measurements", rows.toString());
    run.result();
    return run.warnings();
  }

  private static String warnings(ToDoubleFunction<Row> reading) {
    return warnings("noise_sd,0.2", 1, reading);
  }

  private static double number(String warnings, String around) {
    Matcher found = Pattern.compile(around.replace("#", "(\\d+(?:\\.\\d+)?)")).matcher(warnings);
    assertTrue(found.find(), warnings);
    return Double.parseDouble(found.group(1));
  }

  @Test
  void columnsThatDoNotMatterAreLeftAlone() {
    for (int seed = 0; seed < 10; seed++) {
      assertEquals("", warnings("noise_sd,0.2", seed, Row::right));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "noise_sd,0.2",
        "noise_level,unknown",
        "noise,student|noise_sd,0.2",
        "noise_sd,0.2|shared_sd,0.3|shared_by,batch"
      })
  void anOffsetInAVariable(String noise) {
    String warnings = warnings(noise, 1, row -> row.model(-0.3) + 0.2 * row.normal());
    assertEquals(0.3, number(warnings, "offset in t: .* really # less"), 0.02);
    assertFalse(warnings.contains("pattern"), warnings);
  }

  @Test
  void aWrongShapeIsNotBlamedOnAnOffset() {
    String warnings =
        warnings(row -> row.right() + Math.sin(3 * row.t()) + 0.3 * Math.cos(row.t()));
    assertTrue(warnings.contains("pattern along t") && !warnings.contains("offset"), warnings);
  }

  @Test
  void groupsThatNobodyMentioned() {
    String warnings = warnings(row -> row.right() + 0.3 * row.batch());
    assertEquals(
        0.6, number(warnings, "differ by batch, .* of \"C\" lie # higher .* of \"A\""), 0.1);
    assertEquals(0.3, number(warnings, "shared_by = \"batch\" and shared_sd = #"), 0.06);
  }

  @Test
  void aNumberThatTheModelDoesNotRead() {
    String warnings = warnings(row -> row.right() - 0.05 * row.heat());
    assertEquals(0.5, number(warnings, "fall with heat, .* by # from"), 0.15);
  }

  @Test
  void aGroupWithItsOwnNoise() {
    String warnings = warnings(row -> row.model(0) + (row.batch() == 1 ? 1 : 0.2) * row.normal());
    assertEquals(1, number(warnings, "sizes differ by batch: .* and # for \"B\""), 0.25);
  }

  @Test
  void aNoiseThatChangesAlongAColumn() {
    String warnings =
        warnings(row -> row.model(0) + 0.1 * Math.pow(10, (row.heat() - 20) / 10) * row.normal());
    assertEquals(1, number(warnings, "sizes change along heat: .* to # at"), 0.3);
  }

  @Test
  void oneOutlierIsNotBlamedOnItsGroup() {
    String warnings = warnings(row -> row.right() + (row.t() < 0.1 ? 3 : 0));
    assertFalse(warnings.contains("batch"), warnings);
  }
}
