package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each folder of {@code studies} with default settings, and holds the results against its
 * {@code expected.csv}. Those ranges come from Green's functions, closed forms, quadrature and
 * brute-force sampling, none of it this project's code.
 *
 * <p>A line of that file names a {@code command}, and a cell of an output {@code table} that must
 * lie from {@code low} to {@code high}. Its {@code row} is a position from 1, a match such as
 * {@code measurement=1&variable=x}, or the {@code min}, {@code max} or least {@code gap} of the
 * {@code column}. For the tables {@code error} and {@code warning}, it is a pattern for that line.
 */
class ReferenceStudiesTest {
  private static final Path STUDIES = Path.of("studies");

  @TempDir Path out;

  static List<Arguments> runs() throws IOException {
    try (Stream<Path> folders = Files.list(STUDIES)) {
      return folders
          .filter(Files::isDirectory)
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .flatMap(
              study ->
                  expectations(study)
                      .map(line -> line.getField("command"))
                      .distinct()
                      .map(command -> Arguments.of(study, command)))
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("runs")
  void holds(String study, String command) {
    Outcome outcome = Outcome.of(command, STUDIES.resolve(study), "--out", out);

    assertAll(
        study + ": " + command,
        expectations(study)
            .filter(line -> line.getField("command").equals(command))
            .map(line -> () -> check(line, outcome)));
  }

  private static Stream<NamedCsvRecord> expectations(String study) {
    return PlainCsv.rows(STUDIES.resolve(study).resolve("expected.csv")).stream();
  }

  private void check(NamedCsvRecord expected, Outcome outcome) {
    String table = expected.getField("table");
    String row = expected.getField("row");
    assertEquals(table.equals("error") ? 2 : 0, outcome.code(), outcome.err());
    if (table.equals("error") || table.equals("warning")) {
      String said =
          outcome
              .err()
              .lines()
              .filter(line -> line.startsWith(table + ":"))
              .collect(Collectors.joining(" "));
      assertTrue(
          Pattern.compile(row, Pattern.CASE_INSENSITIVE).matcher(said).find(),
          "No " + table + " matches " + row + ": " + outcome.err());
      return;
    }
    double value =
        cell(PlainCsv.rows(out.resolve(table + ".csv")), row, expected.getField("column"));
    assertTrue(
        value >= PlainCsv.number(expected, "low") && value <= PlainCsv.number(expected, "high"),
        value + " is outside " + expected.getFields());
  }

  private static double cell(List<NamedCsvRecord> rows, String row, String column) {
    if (row.matches("\\d+")) {
      return PlainCsv.number(rows.get(Integer.parseInt(row) - 1), column);
    }
    if (row.contains("=")) {
      List<NamedCsvRecord> matches = rows.stream().filter(each -> matches(each, row)).toList();
      assertEquals(1, matches.size(), "Rows with " + row);
      return PlainCsv.number(matches.get(0), column);
    }
    double[] sorted =
        rows.stream().mapToDouble(each -> PlainCsv.number(each, column)).sorted().toArray();
    return switch (row) {
      case "min" -> sorted[0];
      case "max" -> sorted[sorted.length - 1];
      case "gap" ->
          IntStream.range(1, sorted.length)
              .mapToDouble(index -> sorted[index] - sorted[index - 1])
              .min()
              .orElseThrow();
      default -> throw new IllegalArgumentException("No row is called " + row + ".");
    };
  }

  private static boolean matches(NamedCsvRecord row, String conditions) {
    return Arrays.stream(conditions.split("&"))
        .map(condition -> condition.split("=", 2))
        .allMatch(pair -> row.getField(pair[0]).equals(pair[1]));
  }
}
