package org.bed.knime.core.step.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Warns of columns that nothing reads, where the user may believe that something does. */
public final class IgnoredColumns {
  /** Names that are plainly for people, and the row names that R, pandas and KNIME write. */
  private static final Pattern REMARK =
      Pattern.compile(
          "|(comment|note|remark|unit|source|reference|label)s?|description|meaning|name|id"
              + "|row_?id|unnamed:_\\d+|#.*");

  /** What other tools take as an instruction, each with how to say it here. */
  private static final List<Map.Entry<Pattern, String>> INSTRUCTIONS =
      List.of(
          advice(
              DesignTable.CANDIDATE,
              "Its rows are all taken as one plan. Only EIG Estimate (the command eig) ranks"
                  + " alternatives."),
          advice(
              "cens|censor(ed|ing)?|blq|bql|bloq|nondetect|non_detect|detected|qualifier",
              "Write a reading beyond the instrument's range into value, like <0.5 or >100."),
          advice(
              "lod|loq|lloq|uloq|mdl|limit|detection_?lim.*|limit_of_(detection|quant.*)",
              "For a limit of detection, call the column detection_limit."),
          advice(
              "n|n_?(rep|obs|sample)s?|reps?|replicates|replications|repeats|repetitions|count"
                  + "|freq(uency)?|group_?size|(n_?)?trials?|tested|total|out_of",
              "Each row is one reading: repeat the row, or give a mean its own sd. For successes"
                  + " out of several tries, call the column trials."),
          advice(
              "weights?|wts?|se|sem|std|stdev|stddev|std_?(dev|err|error)|stderr|sigma|error|err"
                  + "|uncertainty|variance|var|cv|rsd|noise|noise_sd|noise_relative|sds?|sd_.+"
                  + "|standard_(deviation|error)|.+_(sd|se|stdev)|(value|reading)_error",
              "For the error of each reading, give its standard deviation in a column called sd."),
          advice(
              "lower|upper|min|max|minimum|maximum|min_gap|max_move|levels|step|fixed"
                  + "|.+_(min|max|lower|upper)|(min|max|lower|upper)_.+",
              "What a variable is permitted to be belongs in the table limits."),
          advice(
              "exclude[d]?|include[d]?|ignore[d]?|omit|skip|use|valid|outlier|mdv|evid|active"
                  + "|available|enabled|required|mandatory",
              "Every row is used: remove those that should not be."));

  private IgnoredColumns() {}

  /** For a table in which every column has a fixed meaning. */
  public static void warnOfUnknown(Table table, List<String> known, Monitor monitor) {
    for (Column column : unread(table, known)) {
      if (!REMARK.matcher(Names.key(column.name())).matches()) {
        warn(
            table,
            column,
            Names.suggest(column.name(), known) + " A column for remarks can be called note.",
            monitor);
      }
    }
  }

  /** For a table of places or measurements, whose further columns are usually mere labels. */
  public static void warnOfInstructions(Table table, List<String> read, Monitor monitor) {
    List<String> settings = Tables.words(RowSetting.values());
    for (Column column : unread(table, Stream.concat(read.stream(), settings.stream()).toList())) {
      // A unit in brackets does not hide what a column is, as in "sd (mg/L)".
      String key = Names.key(column.name().replaceFirst("[(\\[].*", "")).replaceAll("[._-]+", "_");
      if (key.matches("(.*_)?units?") && units(column).size() > 1) {
        warn(
            table,
            column,
            "It names several units ("
                + Names.list(units(column))
                + "), and none is converted. Give all numbers in the model's units.",
            monitor);
      }
      if (key.equals(DesignTable.VALUE) && !table.name().equals(Ports.MEASUREMENTS.name())) {
        warn(table, column, "Readings that have been taken belong in measurements.", monitor);
      }
      Optional<String> advice =
          INSTRUCTIONS.stream()
              .filter(entry -> entry.getKey().matcher(key).matches())
              .map(Map.Entry::getValue)
              .findFirst();
      advice.ifPresent(
          words -> warn(table, column, words + " If it is only a remark, rename it.", monitor));
    }
  }

  /**
   * Beside sites, a design gives what they lack from its first row. This warns if its other rows
   * say something else.
   *
   * @param places the design and the sites
   * @param limited the variables that are searched
   */
  static void warnOfUnusedRows(
      Table design,
      List<Table> places,
      Variables variables,
      List<String> limited,
      Monitor monitor) {
    List<String> lost =
        Stream.concat(variables.stream(), Tables.words(RowSetting.values()).stream())
            .distinct()
            .filter(name -> Names.indexOf(limited, name) < 0)
            .filter(
                name ->
                    places.stream()
                        .allMatch(
                            table ->
                                table.name().equals(design.name()) || table.find(name).isEmpty()))
            .filter(
                name ->
                    Arrays.stream(Asked.cells(design, name, variables.coding(name)))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    if (!lost.isEmpty()) {
      monitor.warn(
          design.name()
              + ": only the first row's "
              + Names.list(lost)
              + " is used, for every site, although the other rows differ. To choose among these"
              + " values, list them as levels in limits, or give sites that column. To have a"
              + " measurement at each, give each value a row of limits with its own measurement. To read every site at all of them, move them to conditions.");
    }
  }

  /** Says that a column is ignored, and what to do about that. */
  public static void warn(Table table, Column column, String advice, Monitor monitor) {
    monitor.warn(
        table.name() + ": the column " + Names.quote(column.name()) + " is ignored. " + advice);
  }

  private static List<Column> unread(Table table, List<String> read) {
    return table.columns().stream()
        .filter(column -> Names.indexOf(read, column.name()) < 0)
        .filter(
            column ->
                IntStream.range(0, column.size())
                    .anyMatch(row -> !Tables.optionalText(column, row).isEmpty()))
        .toList();
  }

  private static List<String> units(Column column) {
    return IntStream.range(0, column.size())
        .mapToObj(row -> Tables.optionalText(column, row))
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  private static Map.Entry<Pattern, String> advice(String names, String words) {
    return Map.entry(Pattern.compile(names), words);
  }
}
