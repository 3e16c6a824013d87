package org.bed.knime.benchmarks.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;

/** Time and memory when one size of a job is ten times the usual one. */
final class Scaling {
  private static final String TABLE =
      "| job | size | time | at ten times | growth | live heap | at ten times | growth |\n"
          + "|---|---|---|---|---|---|---|---|";

  private record Job(String command, StudyFolder study, Map<String, ?> settings) {
    void run(Monitor monitor) {
      study.run(command, settings, monitor);
    }

    double seconds() {
      Runnable work = () -> run(Timing.onThreads(1));
      double first = Timing.seconds(work);
      // The compiler's share of a long run is small.
      if (first > 5) {
        return first;
      }
      Timing.warmUp(1, work);
      return Timing.inTurns(3, work)[0];
    }

    double megabytes() {
      HeapWatch watch = new HeapWatch();
      run(watch);
      return watch.megabytes();
    }
  }

  private record Pair(String size, Job usual, Job grown) {
    static Pair of(
        String size,
        String command,
        StudyFolder usual,
        StudyFolder grown,
        Map<String, ?> settings) {
      return new Pair(size, new Job(command, usual, settings), new Job(command, grown, settings));
    }
  }

  private Scaling() {}

  static void measure(Findings findings) {
    List<Pair> pairs = pairs();
    // All times come first: the collections that watch the heap shrink it, and regrowing is slow.
    List<double[]> times = new ArrayList<>();
    pairs.forEach(pair -> times.add(new double[] {pair.usual().seconds(), pair.grown().seconds()}));
    for (int index = 0; index < pairs.size(); index++) {
      Pair pair = pairs.get(index);
      double[] seconds = times.get(index);
      double usual = pair.usual().megabytes();
      double grown = pair.grown().megabytes();
      findings.add(
          TABLE,
          Row.line(
              "`" + pair.usual().command() + "`",
              pair.size(),
              Row.duration(seconds[0]),
              Row.duration(seconds[1]),
              Row.times(seconds[1] / seconds[0]),
              Numbers.brief(usual, 2) + " MB",
              Numbers.brief(grown, 2) + " MB",
              Row.times(grown / usual)));
    }
  }

  private static List<Pair> pairs() {
    StudyFolder waves = MadeStudies.waves(4, 4);
    Job usual = new Job("eig", waves, Map.of());
    Map<String, ?> plain = Map.of();
    return List.of(
        new Pair("4,096 outer samples", usual, new Job("eig", waves, Map.of("outer", 40_960))),
        new Pair("1,024 inner samples", usual, new Job("eig", waves, Map.of("inner", 10_240))),
        Pair.of("4 planned readings", "eig", waves, MadeStudies.waves(40, 4), plain),
        Pair.of("4 parameters", "eig", waves, MadeStudies.waves(4, 40), plain),
        Pair.of(
            "2,000 readings", "belief", MadeStudies.decay(2000), MadeStudies.decay(20_000), plain),
        Pair.of(
            "500 sites",
            "design",
            MadeStudies.sites(500),
            MadeStudies.sites(5000),
            Map.of("count", 10)),
        Pair.of(
            "2 factors",
            "design",
            MadeStudies.factors(2),
            MadeStudies.factors(20),
            Map.of("count", 24)),
        Pair.of(
            "100 runs of 200 readings in 10 parameters",
            "emulator",
            MadeStudies.runs(100),
            MadeStudies.runs(1000),
            plain));
  }
}
