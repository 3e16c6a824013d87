package org.bed.knime.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.knime.core.data.DataRow;
import org.knime.core.node.BufferedDataTable;

/** A table as text, with the header as its first row. An empty text is a missing cell. */
record Cells(List<List<String>> rows) {
  static Cells parse(String csv) {
    return new Cells(
        CsvReader.builder().ofCsvRecord(csv).stream().map(CsvRecord::getFields).toList());
  }

  static Cells read(Path file) throws IOException {
    return parse(Files.readString(file));
  }

  static Cells study(String study, String table) throws IOException {
    return read(
        Application.ROOT.resolve("org.bed.knime.tests/studies/" + study + "/" + table + ".csv"));
  }

  static Cells example(String example, String table) throws IOException {
    return read(Application.ROOT.resolve("examples/" + example + "/" + table + ".csv"));
  }

  static Cells of(BufferedDataTable table) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(table.getDataTableSpec().getColumnNames()));
    for (DataRow row : table) {
      rows.add(row.stream().map(cell -> cell.isMissing() ? "" : cell.toString()).toList());
    }
    return new Cells(rows);
  }

  List<String> header() {
    return rows.get(0);
  }

  int rowCount() {
    return rows.size() - 1;
  }

  List<String> column(String name) {
    int index = header().indexOf(name);
    assertTrue(index >= 0, "No column " + name + " in " + header());
    return rows.stream().skip(1).map(row -> row.get(index)).toList();
  }

  /** The cell, or an empty text if the table lacks the column. */
  String text(int row, String column) {
    return header().contains(column) ? rows.get(row + 1).get(header().indexOf(column)) : "";
  }

  double number(int row, String column) {
    return Double.parseDouble(column(column).get(row));
  }

  static boolean isNumber(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|-?Infinity");
  }

  /** The same cells with one spelling for each number, so that equal tables compare equal. */
  Cells canonical() {
    UnaryOperator<String> spell =
        text -> isNumber(text) ? Double.toString(Double.parseDouble(text) + 0.0) : text;
    return new Cells(rows.stream().map(row -> row.stream().map(spell).toList()).toList());
  }
}
