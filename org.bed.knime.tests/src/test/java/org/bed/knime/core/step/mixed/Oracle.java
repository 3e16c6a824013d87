package org.bed.knime.core.step.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;

/** Holds the jobs' figures to those of {@link NestedSampling}, where that is reliable. */
final class Oracle {
  /** What the finite sample of {@link NestedSampling} and an emulator's error may cost, in nats. */
  private static final double BIAS = 0.04;

  /**
   * The roots of the numbers of members in a quick reference, and in one that settles a dispute.
   */
  private static final int COARSE = 48;

  private static final int FINE = 240;

  private final Draft draft;
  private final IntFunction<NestedSampling> sampling;
  private final List<String> notes;
  private final Optional<NestedSampling> reference;
  private final Optional<NestedSampling.Worth> worth;

  /** Each comparison is added to the notes. */
  Oracle(Draft draft, IntFunction<NestedSampling> sampling, List<String> notes) {
    this.draft = draft;
    this.sampling = sampling;
    this.notes = notes;
    reference =
        Optional.of(COARSE)
            .filter(side -> draft.hasReference)
            .map(sampling::apply)
            .filter(NestedSampling::knowsBelief);
    worth = reference.map(NestedSampling::worth).filter(NestedSampling.Worth::reliable);
  }

  void checkEig(StepResult result) {
    checkEstimate(result);
    if (draft.has("detect")) {
      double level = Draft.number(draft.settings, "detect");
      reference.ifPresent(
          quick ->
              compare(
                  "chance",
                  quick,
                  any -> any,
                  plain ->
                      checkChance(plain.chanceAbove(level), result.table("detection"), "chance")));
    } else if (draft.has("decide")) {
      worth.ifPresent(
          quick ->
              compare(
                  "right_after",
                  quick,
                  NestedSampling::worth,
                  plain -> checkChance(plain.right(), result.table("decision"), "right_after")));
    } else {
      checkPrecision(result);
    }
  }

  /** The reference's own standard error is at most 0.25 over the root of its 400 outcomes. */
  private static void checkChance(double expected, Table table, String column) {
    double both = Math.hypot(table.numbers("std_error")[0], 0.0125);
    assertEquals(expected, table.numbers(column)[0], 4 * both, column + " ± " + both);
  }

  void checkPredicted(StepResult result) {
    Map<String, Object> row = Draft.rows(result.table("predicted")).get(0);
    assertTrue(
        Draft.number(row, "reading_q025") <= Draft.number(row, "reading_q975"), row::toString);
    reference.ifPresent(
        quick ->
            compare(
                "prediction", quick, any -> any, plain -> checkMoments(plain.predicted(0), row)));
  }

  private static void checkMoments(double[] plain, Map<String, Object> row) {
    double slack = 0.25 * plain[1] + 1e-6 * Math.abs(plain[0]);
    assertEquals(plain[0], Draft.number(row, "mean"), slack, "mean in " + row);
    assertEquals(plain[1], Draft.number(row, "sd"), slack, "sd in " + row);
  }

  private void checkPrecision(StepResult result) {
    Map<String, Object> first = Draft.rows(result.table("precision")).get(0);
    if (worth.isPresent() && draft.quantity.isPresent() && "true".equals(first.get("reliable"))) {
      compare(
          "expected_sd",
          worth.get(),
          NestedSampling::worth,
          plain -> {
            double expected = Math.sqrt(plain.variance());
            assertEquals(
                expected, Draft.number(first, "expected_sd"), 0.25 * expected, "expected_sd");
          });
    }
  }

  void checkEstimate(StepResult result) {
    Table estimate = result.table("estimate");
    double eig = estimate.numbers("eig")[0];
    double error = estimate.numbers("std_error")[0];
    if (worth.isPresent() && estimate.require("reliable").text(0).equals("true")) {
      compare(
          "eig",
          worth.get(),
          NestedSampling::worth,
          plain -> {
            double both = Math.hypot(error, plain.error());
            assertEquals(
                plain.eig(), eig, 4 * both + BIAS, "EIG, with a standard error of " + both);
          });
    }
  }

  /** The quick reference can miss a small mode, so a result that differs meets a finer one. */
  private <T> void compare(
      String what, T quick, Function<NestedSampling, T> of, Consumer<T> check) {
    notes.add("compared " + what);
    try {
      check.accept(quick);
    } catch (AssertionError differs) {
      notes.add("refined " + what);
      check.accept(of.apply(sampling.apply(FINE)));
    }
  }

  void checkBelief(StepResult result) {
    reference.ifPresent(
        quick -> compare("belief", quick, any -> any, plain -> checkSummary(result, plain)));
  }

  private void checkSummary(StepResult result, NestedSampling sums) {
    for (Map<String, Object> row : Draft.rows(result.table("summary"))) {
      int at = draft.unknowns.stream().map(Unknown::name).toList().indexOf(row.get("parameter"));
      // An angle is summarised round its circle, and a rival's parameter within that rival.
      if (at >= 0
          && !draft.unknowns.get(at).cells().containsValue("angle")
          && !row.containsValue("boost")) {
        checkMoments(sums.moments(p -> p[at]), row);
      }
    }
  }
}
