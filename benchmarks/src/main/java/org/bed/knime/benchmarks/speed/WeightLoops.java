package org.bed.knime.benchmarks.speed;

import org.bed.knime.benchmarks.micro.WeightLoopBenchmark;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The rows of the weight loop, from its JMH benchmark. */
final class WeightLoops {
  private WeightLoops() {}

  static void measure(Findings findings) {
    for (WeightLoopBenchmark.Shape shape : WeightLoopBenchmark.Shape.values()) {
      String work = "Weight loop, per pair, " + shape.words();
      double vector = secondsPerPair("vector", shape);
      findings.add(Row.ratio(work, vector, "plain Java", secondsPerPair("plain", shape)));
      if (shape == WeightLoopBenchmark.Shape.ONE_WITH_GRADIENT) {
        findings.add(Row.of(work + ", interpolated", secondsPerPair("chosen", shape)));
      }
    }
  }

  private static double secondsPerPair(String loop, WeightLoopBenchmark.Shape shape) {
    try {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(WeightLoopBenchmark.class.getName() + "." + loop)
                      .param("shape", shape.name())
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .runSingle();
      return 1e-9 * result.getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException fault) {
      throw new IllegalStateException(fault);
    }
  }
}
