package org.bed.knime.core.step.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.support.Entries;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;

/** Finds out, from all tables of a study at once, how each design variable is written. */
public final class Codings {
  private static final List<String> BOUNDS = List.of("lower", "upper");
  private static final String STEP = "step";
  private static final List<String> LENGTHS = List.of(STEP, "max_move", "min_gap");

  private final List<Table> tables;
  private final Optional<Table> limits;
  private final TimeSettings time;
  private final List<String> quoted;
  private final List<String> mere;
  private final Map<String, Coding> settled;
  private final List<String> conditions;

  /** For tables with a column for each variable, and the limits. */
  public Codings(List<Table> tables, Optional<Table> limits, TimeSettings time) {
    this(tables, limits, time, List.of(), List.of(), Map.of(), List.of());
  }

  private Codings(
      List<Table> tables,
      Optional<Table> limits,
      TimeSettings time,
      List<String> quoted,
      List<String> mere,
      Map<String, Coding> settled,
      List<String> conditions) {
    this.settled = settled;
    this.conditions = conditions;
    this.tables = tables;
    this.limits = limits;
    this.time = time;
    this.quoted = quoted;
    this.mere = mere;
  }

  /**
   * These codings, with what a model says of its words.
   *
   * @param quoted the words that its formula holds
   * @param mere the variables whose values are words even if they look like times, as 1:10 does
   */
  Codings knowing(List<String> quoted, List<String> mere) {
    return new Codings(tables, limits, time, quoted, mere, settled, conditions);
  }

  /** These codings, with that of one variable as it is given. */
  Codings with(String name, Coding coding) {
    Map<String, Coding> more = new HashMap<>(settled);
    more.put(Names.key(name), coding);
    return new Codings(tables, limits, time, quoted, mere, more, conditions);
  }

  /** These codings, where the conditions give some variables. */
  Codings underConditions(List<String> names) {
    return new Codings(tables, limits, time, quoted, mere, settled, names);
  }

  /** The entries of a list of names. */
  public static List<String> levels(String cell) {
    return Entries.split(cell);
  }

  /**
   * The variables with their codings. Only the model can tell a category from a column of mistyped
   * numbers, so the other variables are refused when they are read.
   *
   * @param categories the variables that the model takes as words
   * @param isLabel whether a variable only tells rows apart, so that words will do for numbers
   */
  public Variables of(List<String> names, List<String> categories, Predicate<String> isLabel) {
    Map<String, Coding> codings = new HashMap<>();
    for (String name : names) {
      List<String> texts = texts(name);
      boolean mayBeWords =
          Names.indexOf(categories, name) >= 0
              || (isLabel.test(name)
                  && texts.stream().allMatch(text -> Double.isNaN(Numbers.parse(text))));
      codings.put(
          Names.key(name),
          texts.isEmpty() ? new Reals(range(name)) : coding(name, texts, mayBeWords));
    }
    codings.putAll(settled);
    return new Variables(names, codings, conditions);
  }

  /** The names in the limits, whether or not they are variables. */
  public List<String> limited() {
    return limits.map(table -> texts(table.require(LimitsTable.VARIABLE))).orElse(List.of());
  }

  /** The limits, with numbers in place of dates, times, durations, yes and no. */
  public Optional<Table> numericLimits(Variables variables) {
    return limits.map(
        table -> {
          Map<String, List<String>> cells = new LinkedHashMap<>();
          for (int row = 0; row < table.rowCount(); row++) {
            Coding coding = variables.coding(table.require(LimitsTable.VARIABLE).text(row));
            if (!(coding instanceof Reals) && !coding.isCategory()) {
              translate(table, row, coding, cells);
            }
          }
          return table.with(
              cells.entrySet().stream()
                  .map(column -> Column.texts(column.getKey(), column.getValue()))
                  .toList());
        });
  }

  private static void translate(
      Table table, int row, Coding coding, Map<String, List<String>> cells) {
    for (String bound : BOUNDS) {
      if (!text(table, bound, row).isEmpty()) {
        set(cells, table, bound, row, DesignTable.number(table, bound, row, coding));
      }
    }
    if (coding instanceof Times times) {
      for (String length : LENGTHS) {
        String text = text(table, length, row);
        if (!text.isEmpty() && Double.isNaN(Numbers.parse(text))) {
          if (Double.isNaN(times.length(text))) {
            throw new BadInputException(
                table.place(row),
                length
                    + " must be a duration, but is "
                    + Names.quote(text)
                    + ". Write it like P2D, PT30M or 0:30.");
          }
          set(cells, table, length, row, times.length(text));
        }
      }
    }
    boolean ranged = text(table, STEP, row).isEmpty() && text(table, "levels", row).isEmpty();
    if (ranged && coding instanceof Times times && times.type() == LocalDate.class) {
      set(cells, table, STEP, row, times.resolution());
    } else if (ranged && coding instanceof Words) {
      set(cells, table, STEP, row, 1);
    }
  }

  private static void set(
      Map<String, List<String>> cells, Table table, String column, int row, double value) {
    cells
        .computeIfAbsent(
            column,
            key ->
                new ArrayList<>(
                    IntStream.range(0, table.rowCount())
                        .mapToObj(each -> text(table, column, each))
                        .toList()))
        .set(row, Numbers.exact(value));
  }

  private Coding coding(String name, List<String> texts, boolean mayBeWords) {
    List<String> words = texts.stream().filter(text -> Double.isNaN(Numbers.parse(text))).toList();
    if (words.isEmpty()) {
      DoubleSummaryStatistics all = texts.stream().mapToDouble(Numbers::parse).summaryStatistics();
      return new Reals(all.getMax() - all.getMin());
    }
    Optional<Words> yesOrNo = Words.yesOrNo(texts);
    if (yesOrNo.isPresent()) {
      return yesOrNo.get();
    }
    List<Object> times = words.stream().flatMap(word -> IsoTime.parse(word).stream()).toList();
    // Labels such as 1:10 or P1D can look like times, so a doubt goes to the category.
    if (mayBeWords && (times.size() < texts.size() || Names.indexOf(mere, name) >= 0)) {
      return Words.categories(
          texts, Stream.concat(Stream.of(quoted), lists(name).stream()).toList());
    }
    // The majority decides, so that the message is about the odd cell.
    return 2 * times.size() >= texts.size()
        ? Times.of(times, time.unit(), time.origin()).writtenLike(texts)
        : Reals.ANY;
  }

  /** The levels in each of a variable's rows of the limits. */
  private List<List<String>> lists(String name) {
    return limits.stream()
        .flatMap(table -> rowsOf(table, name).mapToObj(row -> LimitRow.levels(table, row)))
        .toList();
  }

  /** Whether the limits give a variable a lower or an upper end. */
  boolean isRanged(String name) {
    return limits.stream()
        .anyMatch(
            table ->
                rowsOf(table, name)
                    .anyMatch(
                        row ->
                            BOUNDS.stream().anyMatch(bound -> !text(table, bound, row).isEmpty())));
  }

  private static IntStream rowsOf(Table limits, String name) {
    return IntStream.range(0, limits.rowCount())
        .filter(row -> Names.same(text(limits, LimitsTable.VARIABLE, row), name));
  }

  /** All that is written for a variable, with the limits first: they give the words' order. */
  List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    limits.ifPresent(
        table -> {
          for (int row : rowsOf(table, name).toArray()) {
            texts.addAll(LimitRow.levels(table, row));
            BOUNDS.forEach(bound -> texts.add(text(table, bound, row)));
          }
        });
    texts.removeIf(String::isEmpty);
    List<Column> columns = tables.stream().flatMap(table -> table.find(name).stream()).toList();
    if (!texts.isEmpty() || !columns.stream().allMatch(Codings::isNumeric)) {
      columns.forEach(column -> texts.addAll(texts(column)));
    }
    return texts;
  }

  /** How far apart the values of a variable lie that is held in columns of numbers alone. */
  private double range(String name) {
    DoubleSummaryStatistics all =
        tables.stream()
            .flatMap(table -> table.find(name).stream())
            .flatMapToDouble(
                column -> IntStream.range(0, column.size()).mapToDouble(column::number))
            .filter(Double::isFinite)
            .summaryStatistics();
    return Math.max(0, all.getMax() - all.getMin());
  }

  private static boolean isNumeric(Column column) {
    return column.spec().type() == ColumnType.NUMBER || column.spec().type() == ColumnType.INTEGER;
  }

  private static List<String> texts(Column column) {
    return IntStream.range(0, column.size())
        .filter(row -> !column.isMissing(row))
        .mapToObj(row -> Names.trim(column.text(row)))
        .toList();
  }

  /** A cell of the limits; empty if the column is absent or holds R's mark for a missing cell. */
  private static String text(Table table, String column, int row) {
    return table.find(column).map(cells -> Tables.optionalText(cells, row)).orElse("");
  }
}
