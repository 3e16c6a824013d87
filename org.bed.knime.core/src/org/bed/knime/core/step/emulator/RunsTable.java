package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.emulator.EmulatorFit;
import org.bed.knime.core.model.emulator.Markers;
import org.bed.knime.core.model.emulator.Readings;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.model.variable.Words;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.TimeSettings;
import org.bed.knime.core.step.study.Codings;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * A table of a simulator's runs, with one reading in a row or with a column for each site.
 *
 * @param readings the readings that worked
 * @param variables the design variables, and how the table writes them
 * @param wide whether each site has a column of its own
 */
record RunsTable(Readings readings, Variables variables, boolean wide) {
  /** The variable that names the columns of a wide table. */
  static final String SITE = "site";

  /** Columns by which tools number their runs, and what Prior Ensemble and Forward Model add. */
  private static final Pattern COUNTER =
      Pattern.compile(
          "(run|row|member|reali[sz]ation)?[ _]?(id)?|iteration|sample|batch|pde_solves|(sd|df|dsd)\\[\\d+].*");

  /**
   * Reads the table.
   *
   * @param listed the design variables; if none is listed, they are found among the columns
   */
  static RunsTable read(
      Table table, Draws prior, List<String> listed, TimeSettings time, Monitor monitor) {
    List<String> given =
        prior.names().stream().filter(name -> table.find(name).isPresent()).toList();
    List<Column> others =
        table.columns().stream()
            .filter(column -> Names.indexOf(given, column.name()) < 0)
            .filter(column -> !COUNTER.matcher(Names.key(column.name())).matches())
            .filter(column -> !DesignTable.isBookkeeping(Names.key(column.name())))
            .toList();
    boolean wide = table.find(DesignTable.VALUE).isEmpty();
    List<Column> measured =
        wide
            ? others.stream()
                .filter(column -> Names.indexOf(listed, column.name()) < 0 && holdsNumbers(column))
                .toList()
            : List.of(table.require(DesignTable.VALUE));
    Table worked = withoutFailures(table, measured, monitor);
    List<String> parameters = varying(worked, given, prior, monitor);
    List<double[]> columns = new ArrayList<>(parameters.stream().map(worked::numbers).toList());
    int runs = distinct(columns);
    requireRuns(table, runs, parameters.size());
    if (wide && listed.isEmpty() && 2 * runs <= worked.rowCount()) {
      throw new BadInputException(
          table.name(),
          "there is no column \"value\", so each column would be a site, but the runs take several"
              + " rows each. Rename the column of readings to value, or list what tells a run's"
              + " rows apart, such as the time, in the setting variables.");
    }
    List<String> named =
        wide || !listed.isEmpty()
            ? listed.stream().map(name -> table.require(name).name()).toList()
            : others.stream().filter(column -> !isEmpty(column)).map(Column::name).toList();
    for (String name : named) {
      if (Names.indexOf(given, name) >= 0 || Names.same(name, wide ? SITE : DesignTable.VALUE)) {
        throw new BadInputException(
            "settings", Names.quote(name) + " has another meaning here. Remove it from variables.");
      }
    }
    Variables all =
        new Codings(List.of(worked), Optional.empty(), time).of(named, List.of(), name -> true);
    Variables variables = listed.isEmpty() ? withoutLabels(worked, all, columns, runs) : all;
    variables.forEach(name -> columns.add(values(worked, variables, name)));
    RunsTable whole = gather(worked, measured, parameters, prior, variables, columns, wide);
    Readings readings = Markers.without(whole.readings(), monitor);
    requireRuns(table, readings.runs(), parameters.size());
    return new RunsTable(readings, whole.variables(), wide);
  }

  private static void requireRuns(Table table, int runs, int parameters) {
    if (runs < EmulatorFit.fewestRuns(parameters)) {
      throw new BadInputException(
          table.name(),
          String.format(
              "only %d different runs worked, and at least %d are needed. Ten or twenty for each"
                  + " parameter are a good start; Prior Ensemble says which to make.",
              runs, EmulatorFit.fewestRuns(parameters)));
    }
  }

  private static RunsTable gather(
      Table table,
      List<Column> measured,
      List<String> parameters,
      Draws prior,
      Variables variables,
      List<double[]> columns,
      boolean wide) {
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    List<String> sites = measured.stream().map(RunsTable::siteName).toList();
    boolean numbered = sites.stream().noneMatch(site -> Double.isNaN(Numbers.parse(site)));
    Coding ofSites = numbered ? Reals.ANY : Words.categories(sites);
    double[][] inputs = Vectors.transpose(columns.toArray(double[][]::new));
    for (Column site : measured) {
      Column cells = table.require(site.name());
      double[] place = {ofSites.number(siteName(site))};
      for (int row = 0; row < inputs.length; row++) {
        if (worked(cells, row)) {
          rows.add(wide ? Vectors.concat(inputs[row], place) : inputs[row]);
          values.add(cells.number(row));
        }
      }
    }
    Map<String, Coding> codings = new HashMap<>(Map.of(SITE, ofSites));
    variables.forEach(name -> codings.put(Names.key(name), variables.coding(name)));
    Variables all =
        new Variables(
            Stream.concat(variables.stream(), Stream.of(SITE).filter(site -> wide)).toList(),
            codings);
    return new RunsTable(
        prior.readings(parameters, all, rows.toArray(double[][]::new), values.build().toArray()),
        all,
        wide);
  }

  /** Forward Model calls its third site f[3]. */
  private static String siteName(Column column) {
    return Names.trim(column.name()).replaceFirst("^f\\[(\\d+)]$", "$1");
  }

  /** Leaves out the rows without a reading, and says how many readings failed. */
  private static Table withoutFailures(Table table, List<Column> measured, Monitor monitor) {
    int[] rows =
        Vectors.indices(
            table.rowCount(), row -> measured.stream().anyMatch(cells -> worked(cells, row)));
    if (rows.length == 0) {
      throw new BadInputException(
          table.name(),
          "there are no readings. Give the parameters, the design variables and the column value,"
              + " with one reading in each row; or the parameters and a column for each site.");
    }
    IntToLongFunction failures =
        row -> measured.stream().filter(cells -> !worked(cells, row)).count();
    int[] failed = Vectors.indices(table.rowCount(), row -> failures.applyAsLong(row) > 0);
    if (failed.length > 0) {
      monitor.warn(
          String.format(
              "%d readings are missing or no numbers, the first in %s, and count as failed. The"
                  + " emulator answers there as if the simulator had worked, so narrow the priors if"
                  + " those values are impossible.",
              Arrays.stream(failed).mapToLong(failures).sum(), table.place(failed[0])));
    }
    // Messages about other cells must count the rows as the user does.
    Table kept = table.select(rows);
    return failed.length == 0 ? table : kept.named(table.name() + " (without the failed rows)");
  }

  private static List<String> varying(
      Table table, List<String> given, Draws prior, Monitor monitor) {
    List<String> varying =
        given.stream()
            .filter(name -> Arrays.stream(table.numbers(name)).distinct().limit(2).count() > 1)
            .toList();
    if (varying.isEmpty()) {
      throw new BadInputException(
          table.name(),
          "no parameter of the priors changes from run to run. Give a column for each of "
              + Names.list(prior.names())
              + ", with the values that each run was made with.");
    }
    List<String> lacking =
        prior.uncertain().stream().filter(name -> !varying.contains(name)).toList();
    if (!lacking.isEmpty()) {
      monitor.warn(
          "The runs do not vary "
              + Names.list(lacking)
              + " from the priors, so the emulator does not depend on that. Check the spelling of"
              + " the columns, or add runs that vary it.");
    }
    return varying;
  }

  /** Drops the words that merely name a run, or a place that the other variables give. */
  private static Variables withoutLabels(
      Table table, Variables all, List<double[]> parameters, int runs) {
    List<String> kept = new ArrayList<>(all);
    Function<List<String>, Integer> places =
        names ->
            distinct(
                Stream.concat(
                        parameters.stream(), names.stream().map(name -> values(table, all, name)))
                    .toList());
    for (String name : all) {
      if (all.coding(name).isCategory()) {
        List<String> without = kept.stream().filter(other -> !other.equals(name)).toList();
        int words = all.coding(name).words().size();
        // A word that recurs from run to run, such as a catalyst, is a choice and not a name.
        boolean chosen = words > 1 && 3 * words <= runs && places.apply(List.of(name)) == runs;
        if (!chosen && places.apply(without).equals(places.apply(kept))) {
          kept.remove(name);
        }
      }
    }
    return all.named(kept);
  }

  private static double[] values(Table table, Variables variables, String name) {
    Coding coding = variables.coding(name);
    if (coding instanceof Reals) {
      return table.numbers(name);
    }
    Column cells = table.require(name);
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = coding.number(cells.text(row));
      if (Double.isNaN(values[row])) {
        throw new BadInputException(
            table.place(row),
            name
                + " must be "
                + coding.expected()
                + ", but is "
                + Names.quote(cells.text(row))
                + ". If it is only a remark, list the design variables in the setting variables.");
      }
    }
    return values;
  }

  private static int distinct(List<double[]> columns) {
    return (int)
        IntStream.range(0, columns.get(0).length)
            .mapToObj(row -> columns.stream().map(column -> column[row] + 0.0).toList())
            .distinct()
            .count();
  }

  private static boolean worked(Column cells, int row) {
    return Math.abs(cells.number(row)) <= Table.LARGEST;
  }

  private static boolean holdsNumbers(Column cells) {
    return IntStream.range(0, cells.size()).anyMatch(row -> worked(cells, row));
  }

  private static boolean isEmpty(Column cells) {
    return IntStream.range(0, cells.size()).allMatch(cells::isMissing);
  }
}
