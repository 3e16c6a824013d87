package org.bed.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Measures the tables of docs/speed.md, and prints them as Markdown. */
public final class SpeedStudy {
  private SpeedStudy() {}

  /**
   * Runs the named parts, or all. {@code tune [CONTENDER...]} searches for sample sizes instead.
   */
  public static void main(String[] arguments) {
    List<String> asked = List.of(arguments);
    if (asked.indexOf("tune") == 0) {
      TimeToAccuracy.tune(asked.subList(1, asked.size()));
      return;
    }
    Map<String, Consumer<Findings>> parts = new LinkedHashMap<>();
    parts.put("numpy", PaperGradient::againstNumPy);
    parts.put("stepping", SolvePerRun::measure);
    parts.put("threads", PaperGradient::onTwoThreads);
    parts.put("heap", PaperGradient::inSmallHeap);
    parts.put("loop", WeightLoops::measure);
    parts.put("peers", TimeToAccuracy::measure);
    parts.put("acebayes", CoordinateExchange::measure);
    parts.put("emcee", EnsembleWalkers::measure);
    parts.put("jobs", WholeJobs::measure);
    parts.put("readings", WholeJobs::manyReadings);
    parts.put("sites", RealSites::measure);
    parts.put("runs", ManyReadings::measure);
    parts.put("goals", GoalCosts::measure);
    parts.put("kinetics", Kinetics::measure);
    parts.put("scaling", Scaling::measure);
    if (!parts.keySet().containsAll(asked)) {
      System.err.println(
          "error: the parts are " + String.join(", ", parts.keySet()) + " and tune.");
      System.exit(2);
    }
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    Findings findings = new Findings();
    parts.forEach(
        (name, part) -> {
          if (asked.isEmpty() || asked.contains(name)) {
            System.err.println(
                name + " took " + Row.duration(Timing.seconds(() -> part.accept(findings))));
          }
        });
    String machine =
        String.format(
            Locale.ROOT,
            "%s %s on %s %s, %d cores, load %.1f beforehand.%n%n",
            System.getProperty("java.vm.name"),
            Runtime.version(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            Runtime.getRuntime().availableProcessors(),
            load);
    System.out.writeBytes((machine + findings).getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }
}
