package org.bed.knime.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/** Clocks, and the ways to run what they time. */
final class Timing {
  /** This checkout. */
  static final Path HERE = Path.of(".");

  /** Where {@link #bed} leaves its results. */
  static final Path OUT = Path.of("benchmarks", "target", "out");

  private Timing() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return 1e-9 * (System.nanoTime() - start);
  }

  /** Repeats work for so long, and at least once, for the compiler to finish with it. */
  static void warmUp(double seconds, Runnable work) {
    double spent = 0;
    do {
      spent += seconds(work);
    } while (spent < seconds);
  }

  /** The median time of each piece of work. They take turns, so a disturbance hits all alike. */
  static double[] inTurns(int rounds, Runnable... works) {
    double[][] times = new double[works.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int work = 0; work < works.length; work++) {
        times[work][round] = seconds(works[work]);
      }
    }
    return Arrays.stream(times).mapToDouble(Timing::median).toArray();
  }

  static double median(double[] values) {
    return Vectors.quantile(Arrays.stream(values).sorted().toArray(), 0.5);
  }

  static Monitor onThreads(int count) {
    return new Monitor() {
      @Override
      public int threads() {
        return count;
      }
    };
  }

  /** Runs {@code ./bed} as a user would, with its usual results and pictures. */
  static void bed(String javaOptions, String... arguments) {
    bed(HERE, javaOptions, List.of(arguments));
  }

  /** The same with the {@code bed} of any checkout. */
  static void bed(Path checkout, String javaOptions, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("bed").toString()));
    command.addAll(arguments);
    command.addAll(List.of("--out", OUT.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("BED_JAVA_OPTS", javaOptions);
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(String.join(" ", command) + " failed:\n" + output);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
