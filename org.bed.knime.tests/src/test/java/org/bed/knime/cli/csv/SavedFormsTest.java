package org.bed.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Saves every table of the examples and the reference studies in the forms that people and
 * spreadsheets produce. Each must read as the cells that a plain parser finds in the clean file.
 */
class SavedFormsTest {
  static List<Path> tables() throws IOException {
    List<Path> tables = new ArrayList<>();
    for (String folder : List.of("studies", "../examples")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        List<Path> found =
            files
                .filter(file -> file.toString().endsWith(".csv") && !file.endsWith("expected.csv"))
                .sorted()
                .toList();
        assertFalse(found.isEmpty(), folder);
        tables.addAll(found);
      }
    }
    return tables;
  }

  @ParameterizedTest
  @MethodSource("tables")
  void everyFormGivesTheSameCells(Path file) throws IOException {
    List<List<String>> clean;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      clean = reader.stream().map(CsvRecord::getFields).toList();
    }

    String port = file.getFileName().toString().replace(".csv", "");
    forms(clean)
        .forEach(
            (form, bytes) ->
                assertEquals(comparable(clean), comparable(read(bytes, port)), file + ": " + form));
  }

  /** A setting's value stays as typed until the setting is known, as 1,2 may be a list. */
  private static List<List<String>> read(byte[] bytes, String port) {
    List<List<String>> cells = Csv.cells(new Csv().read(bytes, port));
    return port.equals("settings")
        ? cells.stream().map(row -> row.stream().map(Numbers::withDecimalPoint).toList()).toList()
        : cells;
  }

  private static Map<String, byte[]> forms(List<List<String>> table) {
    String plain = save(table, ",", cell -> cell);
    String european = save(table, ";", SavedFormsTest::withComma);
    String tabs = save(table, "\t", cell -> cell);
    int headerEnd = plain.indexOf('\n');
    String blankRow = ",".repeat(table.get(0).size() - 1) + "\n";

    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("clean", plain);
    texts.put("byte-order mark", "\ufeff" + plain);
    texts.put("CR LF", plain.replace("\n", "\r\n"));
    texts.put("CR", plain.replace("\n", "\r"));
    texts.put("mixed line endings", plain.replaceFirst("\n", "\r\n").stripTrailing());
    texts.put("semicolons", save(table, ";", cell -> cell));
    texts.put("semicolons and decimal commas", european);
    texts.put("tabs", tabs);
    texts.put("tabs and decimal commas", save(table, "\t", SavedFormsTest::withComma));
    texts.put("quoted decimal commas", save(table, ",", SavedFormsTest::withComma));
    texts.put("sep line", "sep=;\r\n" + european);
    texts.put("title", "Field trial, second try\n\n" + plain);
    texts.put("padded title", "Field trial" + blankRow + plain);
    texts.put("title over semicolons", "Versuch 2, Mai\n" + european);
    texts.put("empty rows", "\n" + plain.replaceFirst("\n", "\n" + blankRow + "  \n") + blankRow);
    List<List<String>> padded =
        table.stream()
            .map(row -> Stream.of(List.of(""), row, List.of("", "")).flatMap(List::stream).toList())
            .toList();
    texts.put("empty columns", save(padded, ",", cell -> cell));
    texts.put(
        "capitals",
        plain.substring(0, headerEnd).toUpperCase(Locale.ROOT) + plain.substring(headerEnd));
    texts.put(
        "words in the header",
        plain.substring(0, headerEnd).replace('_', ' ') + plain.substring(headerEnd));
    texts.put("stray spaces", save(table, " , ", cell -> "\u00a0" + cell + " "));

    Map<String, byte[]> forms = new LinkedHashMap<>();
    texts.forEach((form, text) -> forms.put(form, text.getBytes(UTF_8)));
    forms.put("Excel's Unicode text", ("\ufeff" + tabs).getBytes(UTF_16LE));
    forms.put("UTF-16, big-endian", ("\ufeff" + plain).getBytes(UTF_16BE));
    forms.put("UTF-16 without a mark", plain.getBytes(UTF_16LE));
    forms.put("UTF-32", ("\ufeff" + plain).getBytes(Charset.forName("UTF-32LE")));
    forms.put(
        "Windows-1252", ("Größen für Mai\n" + european).getBytes(Charset.forName("windows-1252")));
    return forms;
  }

  private static String save(
      List<List<String>> table, String separator, UnaryOperator<String> change) {
    String mark = separator.length() > 1 ? "," : separator;
    UnaryOperator<String> quote =
        cell ->
            cell.contains(mark) || cell.contains("\"") || cell.contains("\n")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    return table.stream()
        .map(
            row ->
                row.stream().map(change).map(quote).collect(Collectors.joining(separator)) + "\n")
        .collect(Collectors.joining());
  }

  private static String withComma(String cell) {
    return Double.isNaN(Numbers.parse(cell)) ? cell : cell.replace('.', ',');
  }

  /** Numbers by their value, and text without regard to case and spacing. R's NA is empty. */
  private static List<List<Object>> comparable(List<List<String>> table) {
    return table.stream()
        .map(row -> row.stream().map(SavedFormsTest::comparable).toList())
        .toList();
  }

  private static Object comparable(String cell) {
    if (Names.trim(cell).equals("NA")) {
      return "";
    }
    double number = Numbers.parse(cell);
    return Double.isNaN(number) ? Names.key(cell.replaceAll("\\s+", " ")) : (Object) (number + 0.0);
  }
}
