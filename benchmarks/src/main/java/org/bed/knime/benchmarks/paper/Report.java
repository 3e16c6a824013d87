package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.png.Png;

/** Where results go: tables to standard output as Markdown, and pictures into a folder. */
record Report(Path folder) {
  void table(String title, List<String> header, List<List<String>> rows) {
    System.out.println("\n## " + title + "\n");
    System.out.println(line(header));
    System.out.println("|---".repeat(header.size()) + "|");
    rows.forEach(row -> System.out.println(line(row)));
  }

  void picture(String name, Figure figure) throws IOException {
    System.err.println("Drew " + Files.write(folder.resolve(name + ".png"), Png.of(figure)));
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value).replace('-', '\u2212');
  }

  static String vector(double[] values, int decimals) {
    return Arrays.stream(values)
        .mapToObj(value -> fixed(value, decimals))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }
}
