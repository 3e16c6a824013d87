package org.bed.knime.core.support;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small table within an answer: a line for each row, with aligned cells between bars. */
public final class TextTable {
  private TextTable() {}

  /** The lines of rows that are equally long, of which the first is the header. */
  public static String write(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, at -> rows.stream().mapToInt(row -> clean(row.get(at)).length()).max().orElse(0));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(at -> padded(clean(row.get(at)), widths[at]))
                    .collect(Collectors.joining(" | ", "| ", " |")))
        .collect(Collectors.joining("\n"));
  }

  /** Whether a line of an answer is a table's row. */
  public static boolean isRow(String line) {
    return line.startsWith("| ") && line.endsWith(" |");
  }

  /** The cells of such a line. */
  public static List<String> cells(String line) {
    return Arrays.stream(line.substring(1, line.length() - 1).split("\\|", -1))
        .map(String::strip)
        .toList();
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(width - cell.length());
  }

  private static String clean(String cell) {
    return cell.replaceAll("\\R|\\p{Cntrl}", " ").replace('|', '¦');
  }
}
