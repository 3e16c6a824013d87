package org.bed.knime.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/** Holds the belief to NIST's certified fits, with three seeds, for the count in docs/belief.md. */
public final class NistStudy {
  private static final int SEEDS = 3;

  private NistStudy() {}

  /** Takes the folder of the {@code .dat} files, then the names of some sets or none for all. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      throw new IllegalArgumentException("Name the folder that holds NIST's .dat files.");
    }
    List<String> wanted = List.of(arguments).subList(1, arguments.length);
    System.out.println(
        "| set | seed | intervals that hold | sd over certified | mode off, in sds | seconds | warnings |");
    System.out.println("|---|--:|--:|--:|--:|--:|---|");
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".dat")).sorted().toList()) {
        String name = file.getFileName().toString().replace(".dat", "");
        for (int seed = 1; seed <= SEEDS && (wanted.isEmpty() || wanted.contains(name)); seed++) {
          System.out.println("| " + name + " | " + seed + " | " + judge(NistSet.read(file), seed));
        }
      }
    }
  }

  private static String judge(NistSet set, int seed) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    Monitor monitor =
        new Monitor() {
          @Override
          public void warn(String message) {
            warnings.add(message.substring(0, Math.min(60, message.length())));
          }
        };
    long start = System.nanoTime();
    Table summary = set.study().run("belief", Map.of("seed", seed), monitor).table("summary");
    double seconds = 1e-9 * (System.nanoTime() - start);
    double[] values = set.values();
    int[] held =
        Vectors.indices(
            values.length,
            row ->
                summary.numbers("q025")[row] <= values[row]
                    && values[row] <= summary.numbers("q975")[row]);
    double[] ratios =
        IntStream.range(0, values.length)
            .mapToDouble(row -> summary.numbers("sd")[row] / set.sds()[row])
            .sorted()
            .toArray();
    double off =
        IntStream.range(0, values.length)
            .mapToDouble(
                row -> Math.abs(summary.numbers("map")[row] - values[row]) / set.sds()[row])
            .max()
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        "%d of %d | %.2f to %.2f | %.2f | %.1f | %s |",
        held.length,
        values.length,
        ratios[0],
        ratios[ratios.length - 1],
        off,
        seconds,
        String.join("; ", warnings));
  }
}
