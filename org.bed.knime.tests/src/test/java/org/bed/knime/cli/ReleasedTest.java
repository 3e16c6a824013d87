package org.bed.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's product to what each release offered and computed, as {@code released/record} saved
 * it in a folder for that version. Each of the method's steps reads the tables that the release's
 * step before it wrote.
 *
 * <p>Every table keeps its columns. The numbers that {@code agreement.csv} names, by patterns, must
 * also agree within four errors of their difference. Its {@code error} is a number, a column, or a
 * column over a number: a mean of 256 members has the error {@code sd/16}. After {@code or} stands
 * the error of a fitted value, whose sd is 0. With {@code -Dreleased.exact=0.2.0} every cell must
 * equal that version's but for rounding, which shows that a rewrite changed nothing.
 *
 * <p>The tables of 0.2.0 hold three things that are wrong, and no rule names them: a stage's {@code
 * eig}, a quantity's error, and {@code map} in {@code summary}. In both releases that mode depended
 * on a lognormal parameter's unit, and so did the fits and calibrations that are taken there.
 */
class ReleasedTest {
  private static final String EXACT = System.getProperty("released.exact", "");

  /** Sums in another order change the last digits; a finer quadrature of the PDE, the fifth. */
  private static final double ROUNDING = 1e-4;

  private static final double EXACT_ROUNDING = 1e-8;

  @TempDir Path out;

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("released"))) {
      return files.filter(Files::isDirectory).sorted().toList();
    }
  }

  static Stream<Arguments> commands() throws IOException {
    return lines("commands.csv");
  }

  static Stream<Arguments> runs() throws IOException {
    return Stream.concat(lines("steps.csv"), lines("jobs.csv"));
  }

  private static Stream<Arguments> lines(String file) throws IOException {
    List<Arguments> lines = new ArrayList<>();
    for (Path release : releases()) {
      for (NamedCsvRecord row : PlainCsv.rows(release.resolve(file))) {
        lines.add(Arguments.of(release, row.getField(0), List.of(row.getField(1).split(" "))));
      }
    }
    return lines.stream();
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("commands")
  void keepsItsOptionsAndOutputs(Path release, String command, List<String> names) {
    List<String> words =
        List.of(Outcome.of(command, "--help").assertSuccess().out().split("[\\s,:=]+"));

    assertEquals(List.of(), names.stream().filter(name -> !words.contains(name)).toList());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void exportedClassesKeepTheirMembers(Path release) throws IOException, ClassNotFoundException {
    for (String released : Files.readString(release.resolve("signatures.txt")).split("}\n")) {
      String name = released.replaceFirst("(?s).*?(org\\.bed[\\w.$]+).*", "$1");
      String file = "/" + name.replace('.', '/') + ".class";
      StringWriter text = new StringWriter();
      PrintWriter writer = new PrintWriter(text);
      String address = String.valueOf(Class.forName(name).getResource(file));
      ToolProvider.findFirst("javap").orElseThrow().run(writer, writer, "-protected", address);
      List<String> today = text.toString().lines().toList();

      assertEquals(
          List.of(), released.lines().skip(1).filter(line -> !today.contains(line)).toList(), name);
    }
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("runs")
  void computesWhatItDid(Path release, String run, List<String> words) throws IOException {
    List<Object> arguments = new ArrayList<>();
    words.forEach(word -> arguments.add(word.contains("/") ? release.resolve(word) : word));
    arguments.addAll(List.of("--out", out, "--no-pictures"));
    Outcome.of(arguments.toArray()).assertSuccess();

    try (Stream<Path> files = Files.list(release.resolve("results").resolve(run))) {
      for (Path saved : files.toList()) {
        compare(release, run, saved, out.resolve(saved.getFileName()));
      }
    }
  }

  private static void compare(Path release, String run, Path saved, Path written)
      throws IOException {
    boolean exact = release.getFileName().toString().equals(EXACT);
    String table = saved.getFileName().toString().replace(".csv", "");
    List<NamedCsvRecord> then = PlainCsv.rows(saved);
    List<NamedCsvRecord> now = PlainCsv.rows(written);
    List<NamedCsvRecord> rules =
        PlainCsv.rows(release.resolve("agreement.csv")).stream()
            .filter(rule -> run.matches(rule.getField("run")))
            .filter(rule -> table.matches(rule.getField("table")))
            .toList();
    for (String column : header(saved)) {
      String place = release.getFileName() + ", " + run + ", " + table + ", " + column;
      assertTrue(header(written).contains(column), place + " is gone");
      Optional<String> error =
          rules.stream()
              .filter(rule -> column.matches(rule.getField("column")))
              .map(rule -> rule.getField("error"))
              .findFirst();
      if (exact || error.isPresent()) {
        assertEquals(then.size(), now.size(), place);
        for (int row = 0; row < then.size(); row++) {
          assertAgrees(
              then.get(row),
              now.get(row),
              column,
              exact ? "0" : error.get(),
              exact ? EXACT_ROUNDING : ROUNDING,
              place);
        }
      }
    }
  }

  /** A table may have no rows, so its columns are read from its first line. */
  private static List<String> header(Path table) throws IOException {
    return List.of(Files.readAllLines(table).get(0).split(","));
  }

  private static void assertAgrees(
      NamedCsvRecord then,
      NamedCsvRecord now,
      String column,
      String error,
      double rounding,
      String place) {
    if (!then.getField(column).equals(now.getField(column))) {
      double value = PlainCsv.number(then, column);
      double allowed = 4 * Math.hypot(error(then, error), error(now, error));
      assertEquals(
          value, PlainCsv.number(now, column), allowed + rounding * Math.abs(value), place);
    }
  }

  private static double error(NamedCsvRecord row, String rule) {
    if (rule.contains(" or ")) {
      String[] either = rule.split(" or ");
      return error(row, either[0]) > 0 ? error(row, either[0]) : error(row, either[1]);
    }
    String[] parts = (rule + "/1").split("/");
    return Character.isDigit(rule.charAt(0))
        ? Double.parseDouble(rule)
        : PlainCsv.number(row, parts[0]) / Double.parseDouble(parts[1]);
  }
}
