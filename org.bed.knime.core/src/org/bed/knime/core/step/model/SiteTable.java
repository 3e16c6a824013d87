package org.bed.knime.core.step.model;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.IgnoredColumns;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * A table that travels inside a model table. The row {@code wind} holds {@code 4 rows of t, wind_x,
 * wind_y}, and the rows {@code wind[1]} to {@code wind[4]} hold the cells, with commas between.
 *
 * @param port the input of the model's step
 * @param required the columns that it must have
 * @param optional the other columns that are kept
 */
public record SiteTable(Port port, List<String> required, List<String> optional) {
  private static final String ROWS_OF = " rows of ";

  /** What R, NumPy and spreadsheets write for a missing number. */
  private static final Set<String> MISSING = Set.of("na", "nan", "#n/a");

  /** Holds the header and all rows, a line for each. No command offers it. */
  Setting setting() {
    return Setting.text(port.name(), "", port.description());
  }

  /** The value of {@link #setting} for a table, with a warning of each column that is left out. */
  String store(Table table, Monitor monitor) {
    required.forEach(table::require);
    List<String> known = new ArrayList<>(required);
    known.addAll(optional);
    IgnoredColumns.warnOfUnknown(table, known, monitor);
    known.removeIf(name -> table.find(name).isEmpty());
    List<Column> columns = known.stream().map(table::require).toList();
    StringBuilder text = new StringBuilder(table.rowCount() + ROWS_OF + String.join(", ", known));
    for (int row = 0; row < table.rowCount(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        text.append(column == 0 ? "\n" : ", ").append(cell(table, columns.get(column), row));
      }
    }
    return text.toString();
  }

  private static String cell(Table table, Column column, int row) {
    String text = Names.trim(column.text(row));
    if (text.indexOf(',') >= 0 || text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      throw new BadInputException(
          table.place(row),
          column.name()
              + " must not hold a comma or a line break, but is "
              + Names.quote(text)
              + ". Write a number with a decimal point, and a name without commas.");
    }
    return MISSING.contains(Names.key(text)) && !Names.same(column.name(), "name") ? "" : text;
  }

  /** Whether the settings hold this table. */
  boolean isIn(Settings settings) {
    return !settings.text(setting()).isEmpty();
  }

  /** The table that the settings hold, if any, with all cells as text. */
  Optional<Table> load(Settings settings) {
    List<String> lines = settings.text(setting()).lines().toList();
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String[] header = lines.get(0).split(ROWS_OF, 2);
    if (header.length < 2 || Numbers.parse(header[0]) != lines.size() - 1 || lines.size() < 2) {
      throw damaged();
    }
    String[] names = header[1].split(",", -1);
    String[][] cells = new String[names.length][lines.size() - 1];
    for (int row = 1; row < lines.size(); row++) {
      String[] line = lines.get(row).split(",", -1);
      if (line.length != names.length) {
        throw damaged();
      }
      for (int column = 0; column < line.length; column++) {
        cells[column][row - 1] = line[column].strip();
      }
    }
    return Optional.of(
        Table.of(
            port.name(),
            IntStream.range(0, names.length)
                .mapToObj(at -> Column.texts(names[at].strip(), Arrays.asList(cells[at])))
                .toList()));
  }

  /** Replaces the rows of this table among a model table's by one setting. */
  void join(Map<String, String> given) {
    String name = port.name();
    List<String> lines = new ArrayList<>(List.of(given.getOrDefault(name, "")));
    while (given.containsKey(rowKey(name, lines.size()))) {
      lines.add(given.remove(rowKey(name, lines.size())));
    }
    if (given.keySet().stream().anyMatch(key -> key.startsWith(name + "["))) {
      throw damaged();
    }
    given.put(name, String.join("\n", lines));
  }

  /** Adds the rows of a model table for a value of {@link #setting}. */
  void split(String text, Map<String, String> rows) {
    List<String> lines = text.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      rows.put(line == 0 ? port.name() : rowKey(port.name(), line), lines.get(line));
    }
  }

  private static String rowKey(String name, int row) {
    return name + "[" + row + "]";
  }

  private BadInputException damaged() {
    return new BadInputException(
        "model",
        String.format(
            "some of the rows %1$s, %1$s[1], %1$s[2] and so on were changed or lost. Give the table"
                + " %1$s to the model's node or command again, and use the model that comes out.",
            port.name()));
  }

  /** A column of numbers, dates or times, as the model counts time. NaN is a missing cell. */
  static double[] times(Table table, String name, Settings settings) {
    Optional<Column> column = table.find(name);
    double[] times = new double[table.rowCount()];
    TimeSettings clock = TimeSettings.read(settings, "model");
    for (int row = 0; row < times.length; row++) {
      String text = column.isPresent() ? column.get().text(row) : "";
      times[row] = Numbers.parse(text);
      if (!text.isEmpty() && Double.isNaN(times[row])) {
        times[row] = time(text, clock);
        if (Double.isNaN(times[row])) {
          throw new BadInputException(
              table.place(row),
              name
                  + " must be a number, but is "
                  + Names.quote(text)
                  + ". For dates and times such as 2024-03-01T08:00, set time_unit in the model,"
                  + " and time_origin in the same form as they.");
        }
      }
    }
    return times;
  }

  /** NaN unless the settings leave nothing to be assumed, which other tables might contradict. */
  private static double time(String text, TimeSettings clock) {
    Optional<Object> parsed = IsoTime.parse(text);
    Optional<ChronoUnit> unit = clock.unit();
    if (parsed.isEmpty() || unit.isEmpty()) {
      return Double.NaN;
    }
    Times coding = Times.of(List.of(parsed.get()), unit, clock.origin());
    boolean anchored = !coding.areDates() || clock.origin().equals(Optional.of(coding.origin()));
    return anchored ? coding.number(text) : Double.NaN;
  }
}
