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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's product to what version 0.1.0 offered and computed, as {@code released/record}
 * saved it. Each of the method's steps reads the tables that the release's step before it wrote.
 *
 * <p>Every table keeps its columns. The numbers that {@code agreement.csv} names, by patterns, must
 * also agree within four errors of their difference. Its {@code error} is a number, a column, or a
 * column over a number: a mean of 256 members has the error {@code sd/16}. After {@code or} stands
 * the error of a fitted value, whose sd is 0. With {@code -Dreleased.exact=true} every cell must be
 * equal but for rounding, which shows that a rewrite changed nothing.
 */
class ReleasedTest {
  private static final Path RELEASED = Path.of("released");
  private static final boolean EXACT = Boolean.getBoolean("released.exact");

  /** Sums in another order change the last digits; a finer quadrature of the PDE, the fifth. */
  private static final double ROUNDING = EXACT ? 1e-8 : 1e-4;

  @TempDir Path out;

  static Stream<Arguments> commands() {
    return lines("commands.csv");
  }

  static Stream<Arguments> runs() {
    return Stream.concat(lines("steps.csv"), lines("jobs.csv"));
  }

  private static Stream<Arguments> lines(String file) {
    return PlainCsv.rows(RELEASED.resolve(file)).stream()
        .map(row -> Arguments.of(row.getField(0), List.of(row.getField(1).split(" "))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void keepsItsOptionsAndOutputs(String command, List<String> names) {
    List<String> words =
        List.of(Outcome.of(command, "--help").assertSuccess().out().split("[\\s,:=]+"));

    assertEquals(List.of(), names.stream().filter(name -> !words.contains(name)).toList());
  }

  @Test
  void exportedClassesKeepTheirMembers() throws IOException, ClassNotFoundException {
    for (String released : Files.readString(RELEASED.resolve("signatures.txt")).split("}\n")) {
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

  @ParameterizedTest(name = "{0}")
  @MethodSource("runs")
  void computesWhatItDid(String run, List<String> words) throws IOException {
    List<Object> arguments = new ArrayList<>();
    words.forEach(word -> arguments.add(word.contains("/") ? RELEASED.resolve(word) : word));
    arguments.addAll(List.of("--out", out, "--no-pictures"));
    Outcome.of(arguments.toArray()).assertSuccess();

    try (Stream<Path> files = Files.list(RELEASED.resolve("results").resolve(run))) {
      for (Path saved : files.toList()) {
        Path written = out.resolve(saved.getFileName());
        String table = saved.getFileName().toString().replace(".csv", "");
        compare(run, table, PlainCsv.rows(saved), PlainCsv.rows(written));
      }
    }
  }

  private static void compare(
      String run, String table, List<NamedCsvRecord> then, List<NamedCsvRecord> now) {
    List<NamedCsvRecord> rules =
        PlainCsv.rows(RELEASED.resolve("agreement.csv")).stream()
            .filter(rule -> run.matches(rule.getField("run")))
            .filter(rule -> table.matches(rule.getField("table")))
            .toList();
    for (String column : then.get(0).getHeader()) {
      String place = run + ", " + table + ", " + column;
      assertTrue(now.get(0).getHeader().contains(column), place + " is gone");
      Optional<String> error =
          rules.stream()
              .filter(rule -> column.matches(rule.getField("column")))
              .map(rule -> rule.getField("error"))
              .findFirst();
      if (EXACT || error.isPresent()) {
        assertEquals(then.size(), now.size(), place);
        for (int row = 0; row < then.size(); row++) {
          assertAgrees(then.get(row), now.get(row), column, EXACT ? "0" : error.get(), place);
        }
      }
    }
  }

  private static void assertAgrees(
      NamedCsvRecord then, NamedCsvRecord now, String column, String error, String place) {
    if (!then.getField(column).equals(now.getField(column))) {
      double value = PlainCsv.number(then, column);
      double allowed = 4 * Math.hypot(error(then, error), error(now, error));
      assertEquals(
          value, PlainCsv.number(now, column), allowed + ROUNDING * Math.abs(value), place);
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
