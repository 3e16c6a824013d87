package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.support.Vectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each folder of {@code studies} and holds the results against its {@code expected.csv}. Those
 * ranges come from Green's functions, closed forms, quadrature and brute-force sampling, none of it
 * this project's code.
 *
 * <p>A line of that file says that after {@code command}, a cell of an output {@code table} lies
 * from {@code low} to {@code high}.
 *
 * <ul>
 *   <li>{@code command} may have options. In {@code emulator then eig}, the second command gets the
 *       model that the first one wrote.
 *   <li>{@code row} is a position from 1; a match such as {@code measurement=1&variable=x}; the
 *       {@code min}, {@code max}, {@code sum}, {@code count} or {@code spread} of the column; or
 *       {@code gap}, the least distance between two rows.
 *   <li>{@code column} is a name, or names joined by + for their sum, or by spaces for a point.
 *   <li>For the tables {@code error}, {@code warning} and {@code answer}, {@code row} is a pattern
 *       for that text. For {@code quiet} it is one that no warning may match.
 * </ul>
 */
class ReferenceStudiesTest {
  private static final Path STUDIES = Path.of("studies");
  private static final Pattern STACK_TRACE = Pattern.compile("(?m)^\\s+at [\\w.$/]+\\(");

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
    Outcome outcome = execute(command.split(" then "), STUDIES.resolve(study));

    assertAll(
        study + ": " + command,
        expectations(study)
            .filter(line -> line.getField("command").equals(command))
            .map(line -> () -> check(line, outcome)));
  }

  private static Stream<NamedCsvRecord> expectations(String study) {
    return PlainCsv.rows(STUDIES.resolve(study).resolve("expected.csv")).stream();
  }

  /** The outcome of the last command, which writes to {@link #out}, or of the first that fails. */
  private Outcome execute(String[] chain, Path study) {
    List<Object> handed = List.of();
    for (int link = 0; ; link++) {
      boolean last = link == chain.length - 1;
      Path folder = last ? out : out.resolve("link" + link);
      List<Object> arguments = new ArrayList<>(List.of(chain[link].split(" +")));
      arguments.add(1, study);
      arguments.addAll(List.of("--out", folder));
      arguments.addAll(handed);
      Outcome outcome = Outcome.of(arguments.toArray());
      if (last || outcome.code() != 0) {
        return outcome;
      }
      handed = List.of("--model", folder.resolve("model.csv"));
    }
  }

  private void check(NamedCsvRecord expected, Outcome outcome) {
    String table = expected.getField("table");
    String row = expected.getField("row");
    assertEquals(table.equals("error") ? 2 : 0, outcome.code(), outcome.err());
    assertFalse(STACK_TRACE.matcher(outcome.err()).find(), outcome.err());
    if (table.equals("quiet")) {
      Pattern unwanted = Pattern.compile("^warning:.*(?:" + row + ")", Pattern.CASE_INSENSITIVE);
      assertEquals(List.of(), outcome.err().lines().filter(unwanted.asPredicate()).toList());
      return;
    }
    if (List.of("error", "warning", "answer").contains(table)) {
      String said =
          table.equals("answer")
              ? outcome.out()
              : outcome
                  .err()
                  .lines()
                  .filter(line -> line.startsWith(table + ":"))
                  .collect(Collectors.joining(" "));
      assertTrue(
          Pattern.compile(row, Pattern.CASE_INSENSITIVE).matcher(said).find(),
          "No " + table + " matches " + row + ": " + outcome.out() + outcome.err());
      return;
    }
    double value =
        cell(PlainCsv.rows(out.resolve(table + ".csv")), row, expected.getField("column"));
    assertTrue(
        value >= bound(expected, "low") && value <= bound(expected, "high"),
        value + " is outside " + expected.getFields());
  }

  private static double bound(NamedCsvRecord expected, String end) {
    return Double.parseDouble(expected.getField(end).replaceFirst("inf$", "Infinity"));
  }

  private static double cell(List<NamedCsvRecord> rows, String row, String column) {
    ToDoubleFunction<NamedCsvRecord> sum = each -> Vectors.sum(numbers(each, column.split("\\+")));
    if (row.matches("\\d+")) {
      return sum.applyAsDouble(rows.get(Integer.parseInt(row) - 1));
    }
    if (row.contains("=")) {
      List<NamedCsvRecord> matches = rows.stream().filter(each -> matches(each, row)).toList();
      assertEquals(1, matches.size(), "Rows with " + row);
      return sum.applyAsDouble(matches.get(0));
    }
    if (row.equals("gap")) {
      return leastDistance(rows.stream().map(each -> numbers(each, column.split(" +"))).toList());
    }
    DoubleSummaryStatistics all = rows.stream().mapToDouble(sum).summaryStatistics();
    return switch (row) {
      case "min" -> all.getMin();
      case "max" -> all.getMax();
      case "sum" -> all.getSum();
      case "count" -> all.getCount();
      case "spread" -> all.getMax() - all.getMin();
      default -> throw new IllegalArgumentException("No row is called " + row + ".");
    };
  }

  private static double[] numbers(NamedCsvRecord row, String[] columns) {
    return Arrays.stream(columns).mapToDouble(name -> PlainCsv.number(row, name)).toArray();
  }

  private static double leastDistance(List<double[]> points) {
    return IntStream.range(0, points.size())
        .boxed()
        .flatMap(
            first ->
                points.stream()
                    .limit(first)
                    .map(other -> Vectors.plus(points.get(first), -1, other)))
        .mapToDouble(between -> Math.sqrt(Vectors.dot(between, between)))
        .min()
        .orElseThrow();
  }

  private static boolean matches(NamedCsvRecord row, String conditions) {
    return Arrays.stream(conditions.split("&"))
        .map(condition -> condition.split("=", 2))
        .allMatch(pair -> row.getField(pair[0]).equals(pair[1]));
  }
}
