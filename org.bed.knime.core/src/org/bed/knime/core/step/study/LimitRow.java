package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Line;
import org.bed.knime.core.design.space.Values;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * One checked row of the limits. A number that was left empty is no limit.
 *
 * @param table the limits
 * @param row its position there
 * @param kind what its first cell holds
 * @param line its name and the planned rows that it holds for
 */
record LimitRow(
    Table table,
    int row,
    Kind kind,
    Line line,
    double lower,
    double upper,
    double step,
    double maxMove,
    double minGap) {
  static final List<String> COLUMNS =
      List.of(
          "variable",
          "lower",
          "upper",
          "max_move",
          "min_gap",
          "levels",
          "step",
          "scale",
          "measurement",
          "shared");

  private static final Pattern OPERATOR = Pattern.compile("[-+*/^()<>=\u2212]");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.]*+");

  /** What the column {@code variable} can hold, with the other columns that apply to it. */
  enum Kind {
    VARIABLE("a variable", COLUMNS),
    LIST("a list of variables", List.of("variable", "min_gap", "measurement")),
    FORMULA("a formula", List.of("variable", "lower", "upper", "measurement"));

    private final String words;
    private final String columns;

    Kind(String words, List<String> columns) {
      this.words = words;
      this.columns = String.join(", ", columns);
    }
  }

  /**
   * The filled rows.
   *
   * @param columns the columns of the other tables, which are names whatever signs they hold
   */
  static List<LimitRow> all(Table table, List<String> columns) {
    Column names = table.require(LimitsTable.VARIABLE);
    int[] filled = Tables.filledRows(table);
    SizeLimit.DESIGN_ROWS.check(
        filled.length, table.name(), "Let one line hold for several measurements.");
    Set<String> known =
        columns.stream().map(Names::key).collect(Collectors.toCollection(HashSet::new));
    Arrays.stream(filled)
        .mapToObj(row -> Names.key(names.text(row)))
        .filter(name -> NAME.matcher(name).matches())
        .forEach(known::add);
    double[] lower = table.optionalNumbers("lower");
    double[] upper = table.optionalNumbers("upper");
    double[] steps = table.optionalNumbers("step");
    double[] moves = table.optionalNumbers("max_move");
    double[] gaps = table.optionalNumbers("min_gap");
    List<LimitRow> rows = new ArrayList<>();
    for (int row : filled) {
      String name = Tables.uniqueName(table, LimitsTable.VARIABLE, row, new HashSet<>());
      Set<Integer> measurements =
          WholeNumbers.parse(text(table, "measurement", row), table.place(row), "measurement")
              .stream()
              .map(number -> number - 1)
              .collect(Collectors.toUnmodifiableSet());
      rows.add(
          new LimitRow(
              table,
              row,
              kind(name, known),
              new Line(row + 1, name, measurements),
              Tables.orElse(lower[row], Double.NEGATIVE_INFINITY),
              Tables.orElse(upper[row], Double.POSITIVE_INFINITY),
              steps[row],
              Tables.orElse(moves[row], Double.POSITIVE_INFINITY),
              Tables.orElse(gaps[row], 0)));
      rows.get(rows.size() - 1).check();
    }
    return rows;
  }

  /** A name may hold signs, as "dose (mg)" does, so a formula must also read a known variable. */
  private static Kind kind(String name, Set<String> known) {
    if (known.contains(Names.key(name))
        || NAME.matcher(name)
            .results()
            .noneMatch(word -> known.contains(Names.key(word.group())))) {
      return Kind.VARIABLE;
    }
    return OPERATOR.matcher(name).find()
        ? Kind.FORMULA
        : Codings.levels(name).size() > 1 ? Kind.LIST : Kind.VARIABLE;
  }

  private static String text(Table table, String column, int row) {
    return table.find(column).map(cells -> Tables.optionalText(cells, row)).orElse("");
  }

  private String text(String column) {
    return text(table, column, row);
  }

  /** The levels in one row of the limits. */
  static List<String> levels(Table table, int row) {
    return Entries.values(text(table, "levels", row), table.place(row), "levels");
  }

  String name() {
    return line.name();
  }

  /** The variables that it speaks of. */
  List<String> reads() {
    return switch (kind) {
      case VARIABLE -> List.of(name());
      case LIST -> Codings.levels(name());
      case FORMULA -> formula().names();
    };
  }

  Formula formula() {
    return Formula.parse(name(), table.place(row));
  }

  BadInputException fault(String message) {
    return new BadInputException(table.place(row) + " (" + name() + ")", message);
  }

  private void check() {
    if (lower > upper) {
      throw fault(
          "lower must not be above upper, but they are "
              + Numbers.brief(lower)
              + " and "
              + Numbers.brief(upper)
              + ". Swap them.");
    }
    if (maxMove < 0 || minGap < 0) {
      throw fault(
          (maxMove < 0 ? "max_move" : "min_gap")
              + " must not be below 0. Leave the cell empty for no limit.");
    }
    if (step <= 0) {
      throw fault("step must be above 0. Leave the cell empty to permit any value.");
    }
    for (String column : COLUMNS) {
      boolean given = column.equals("shared") ? isShared() : !text(column).isEmpty();
      if (given && !Codings.levels(kind.columns).contains(column)) {
        throw fault(
            column
                + " does not apply to "
                + kind.words
                + ", whose columns are "
                + kind.columns
                + ". Leave the cell empty.");
      }
    }
    if (kind == Kind.LIST && text("min_gap").isEmpty()) {
      throw fault("min_gap is missing. Give the least distance, or a row to each variable.");
    }
    if (kind == Kind.FORMULA && text("lower").isEmpty() && text("upper").isEmpty()) {
      throw fault(
          "lower or upper is missing. Give a bound, or 1 as lower for a condition that must hold.");
    }
  }

  boolean isShared() {
    String text = text("shared");
    if (!List.of("", "true", "yes", "1", "false", "no", "0").contains(Names.key(text))) {
      throw fault(
          "shared must be true or false, but is "
              + Names.quote(text)
              + ". Leave it empty for false.");
    }
    return List.of("true", "yes", "1").contains(Names.key(text));
  }

  Limit.Spread spread() {
    return switch (Names.key(text("scale"))) {
      case "" -> Limit.Spread.AUTOMATIC;
      case "linear" -> Limit.Spread.LINEAR;
      case "log", "logarithmic" -> Limit.Spread.LOG;
      default ->
          throw fault(
              "scale must be linear or log, but is "
                  + Names.quote(text("scale"))
                  + ". Leave it empty to have it found.");
    };
  }

  /** What it permits a variable that is written in the given way. */
  Values values(Coding coding) {
    List<String> levels = levels(table, row);
    Values values = Values.between(lower, upper);
    if (!levels.isEmpty()) {
      values = values.and(Values.of(levels.stream().mapToDouble(level -> number(level, coding))));
    }
    if (!coding.words().isEmpty()) {
      values = values.and(Values.of(IntStream.range(0, coding.words().size()).asDoubleStream()));
    } else if (step > 0) {
      values = values.and(steps(coding));
    }
    if (values.isEmpty()) {
      throw fault(
          "none of its levels keeps lower, upper and step. Leave those empty, or change the levels.");
    }
    return values;
  }

  private Values steps(Coding coding) {
    if (Double.isFinite(lower)) {
      return Values.steps(lower, upper, step);
    }
    if (coding instanceof Reals) {
      throw fault("steps are counted from lower, which is missing. Fill it in.");
    }
    // Dates come in whole days even without a first one, and no calendar goes further back than
    // this.
    return Values.steps(-1e7 * step, upper, step);
  }

  private double number(String level, Coding coding) {
    double value = coding.number(level);
    if (Double.isNaN(value)) {
      throw fault(
          "each of the levels must be "
              + coding.expected()
              + ", but one is "
              + Names.quote(level)
              + ". Separate them by commas. A formula takes words by comparing them, as in if("
              + name()
              + " == \"word\", 1, 0).");
    }
    return value;
  }
}
