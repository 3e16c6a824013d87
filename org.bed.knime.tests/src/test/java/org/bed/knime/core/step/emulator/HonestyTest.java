package org.bed.knime.core.step.emulator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.ModelError;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * A poor emulator gives a modest answer. Its simulator has a ripple that few runs cannot follow.
 */
class HonestyTest {
  private static final double[] TIMES = {0.5, 1, 2, 3};

  private static double rippled(double a, double b, double t) {
    return Decay.at(a, b, t) + 0.1 * Math.sin(9 * a * b + t);
  }

  private static Run fit(int runs) {
    return Decay.emulator(
            runs,
            "t,value",
            (run, a, b) -> Arrays.stream(TIMES).mapToObj(t -> t + "," + rippled(a, b, t)))
        .set("noise_sd", 0.005);
  }

  @Test
  void intervalsHoldTheTruth() {
    SplittableRandom random = new SplittableRandom(6);
    int held = 0;
    for (int runs = 10; runs < 15; runs++) {
      Run fit = fit(runs);
      Table model = fit.output("model");
      fit.assertWarned("Add the runs in next_runs");
      for (int trial = 0; trial < 8; trial++) {
        double[] truth = {random.nextDouble(1, 3), random.nextDouble(0.2, 1)};
        String measured =
            Arrays.stream(TIMES)
                .mapToObj(
                    t -> t + "," + (rippled(truth[0], truth[1], t) + 0.005 * random.nextGaussian()))
                .collect(Collectors.joining("|", "t,value|", ""));
        Table summary =
            Run.of("belief")
                .table("model", model)
                .priors(Decay.PRIORS)
                .table("measurements", measured)
                .set("members", 256)
                .output("summary");
        for (int at = 0; at < 2; at++) {
          held +=
              summary.numbers("q025")[at] <= truth[at] && truth[at] <= summary.numbers("q975")[at]
                  ? 1
                  : 0;
        }
      }
    }
    assertTrue(held >= 0.9 * 80, held + " of 80");
  }

  @Test
  void theErrorThatIsAllowedForIsThatOnNewRuns() {
    Table table = fit(24).output("model");
    ForwardModel model =
        ModelTable.read(table, Monitor.SILENT)
            .create(List.of("a", "b"), Variables.numeric(List.of("t")), Map.of());
    ModelError error = model.error().orElseThrow();
    SplittableRandom random = new SplittableRandom(7);
    double[] row = {2};
    double squares = 0;
    for (int run = 0; run < 400; run++) {
      double a = random.nextDouble(1, 3);
      double b = random.nextDouble(0.2, 1);
      double value =
          model.predict(Members.one(a, b), Design.of(row), ForwardModel.NO_SLOPES, Monitor.SILENT)
              .values(0)[0];
      squares +=
          Math.pow((value - rippled(a, b, 2)) / Math.hypot(1, error.growth() * value), 2) / 400;
    }
    double ratio = Math.sqrt(error.covariance(row, row) / squares);
    assertTrue(ratio > 0.7 && ratio < 2, "allowed over real error: " + ratio);
  }

  @Test
  void theNextRunsFillAGap() {
    Table next =
        Decay.emulator(
                24, "t,value", (run, a, b) -> Stream.of("1," + (a > 2 ? "" : rippled(a, b, 1))))
            .output("next_runs");
    assertTrue(
        Arrays.stream(next.numbers("a")).limit(3).allMatch(a -> a > 2),
        Arrays.toString(next.numbers("a")));
  }
}
