package org.bed.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.table.Table;

/** Reads and writes tables in memory, and keeps the warnings. */
final class Csv {
  final List<String> warnings = new ArrayList<>();

  Table read(String text) {
    return read(text.getBytes(UTF_8));
  }

  Table read(byte[] bytes) {
    return read(bytes, "table");
  }

  /** As the table of a port, some of whose columns may hold lists. */
  Table read(byte[] bytes, String port) {
    return new CsvTableReader(null, warnings::add).read(bytes, "file.csv", port);
  }

  static String write(Table table) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      CsvTableWriter.write(table, bytes);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toString(UTF_8);
  }

  /** The header and then the rows, as a step sees them. */
  static List<List<String>> cells(Table table) {
    List<List<String>> lines = new ArrayList<>(List.of(table.columnNames()));
    IntStream.range(0, table.rowCount())
        .forEach(
            row -> lines.add(table.columns().stream().map(column -> column.text(row)).toList()));
    return lines;
  }
}
