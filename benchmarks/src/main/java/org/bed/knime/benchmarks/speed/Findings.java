package org.bed.knime.benchmarks.speed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the parts of the study have measured: rows of the main table, and text to follow it. */
final class Findings {
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, List<String>> sections = new LinkedHashMap<>();

  void add(Row row) {
    System.err.println(row);
    rows.add(row);
  }

  /** Adds a line below a heading, which stands once. */
  void add(String heading, String line) {
    System.err.println(line);
    sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(line);
  }

  /** All of it, as Markdown. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(rows.isEmpty() ? "" : Row.HEADER + "\n");
    rows.forEach(row -> text.append(row).append('\n'));
    sections.forEach(
        (heading, lines) ->
            text.append('\n')
                .append(heading)
                .append('\n')
                .append(String.join("\n", lines))
                .append('\n'));
    return text.toString();
  }
}
