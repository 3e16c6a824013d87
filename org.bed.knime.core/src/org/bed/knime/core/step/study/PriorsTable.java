package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Levels;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Copula;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * A checked priors table.
 *
 * @param prior what it says
 * @param names every parameter, known or not, in the order of the rows. They are {@link Variables},
 *     which tell a formula the levels of each choice.
 */
public record PriorsTable(Prior prior, List<String> names) {
  static final String PARAMETER = "parameter";
  static final String DISTRIBUTION = "distribution";
  private static final String ROLE = "role";
  private static final List<String> COLUMNS =
      Stream.concat(
              Stream.of(
                  PARAMETER,
                  DISTRIBUTION,
                  ROLE,
                  Correlations.COLUMN,
                  ChoiceRow.LEVELS,
                  ChoiceRow.WEIGHTS),
              PriorRow.NUMBERS.stream())
          .toList();

  /** Gives the names their levels. */
  public PriorsTable {
    Map<String, Coding> codings = new HashMap<>();
    for (int coordinate : prior.choices()) {
      Choice choice = prior.choice(coordinate);
      double[] values =
          IntStream.range(0, choice.levels().size()).mapToDouble(choice::value).toArray();
      codings.put(
          Names.key(prior.names().get(coordinate)),
          new Levels(choice.levels(), values, choice.isWords()));
    }
    names = new Variables(names, codings);
  }

  /** Reads a table in which at least one parameter is uncertain, without its warnings. */
  public static PriorsTable read(Table table) {
    return read(table, Monitor.SILENT);
  }

  /** The same, with a warning for whatever is ignored or looks mistaken. */
  public static PriorsTable read(Table table, Monitor monitor) {
    table.require(PARAMETER);
    Column distributions = table.require(DISTRIBUTION);
    int[] rows = Tables.filledRows(table);
    SizeLimit.PARAMETERS.check(
        rows.length, table.name(), "Describe the unknowns by fewer numbers.");
    IgnoredColumns.warnOfUnknown(table, COLUMNS, monitor);
    double[][] numbers =
        PriorRow.NUMBERS.stream().map(table::optionalNumbers).toArray(double[][]::new);
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    Map<String, Double> constants = new LinkedHashMap<>();
    for (int row : rows) {
      String name = Tables.uniqueName(table, PARAMETER, row, seen);
      names.add(name);
      PriorRow cells =
          new PriorRow(table.place(row) + " (" + name + ")", Vectors.column(numbers, row), monitor);
      String distribution =
          cells.choice(DISTRIBUTION, distributions.text(row), PriorRow.DISTRIBUTIONS);
      String word =
          table
              .find(ROLE)
              .map(column -> Tables.optionalText(column, row))
              .filter(text -> !text.isEmpty())
              .orElse("physical");
      Role role =
          Role.valueOf(
              cells.choice(ROLE, word, Tables.words(Role.values())).toUpperCase(Locale.ROOT));
      if (distribution.equals(PriorRow.CHOICE)) {
        parameters.add(
            new Parameter(name, cells.marginal(ChoiceRow.read(table, row, cells.place())), role));
        continue;
      }
      ChoiceRow.warnIfFilled(table, row, cells.place(), monitor);
      if (distribution.equals(PriorRow.FIXED)) {
        constants.put(name, cells.constant());
      } else {
        parameters.add(new Parameter(name, cells.marginal(distribution), role));
      }
    }
    if (parameters.isEmpty()) {
      throw new BadInputException(
          table.name(),
          "no parameter is uncertain, so there is nothing to learn. Give one a distribution other"
              + " than fixed.");
    }
    Copula copula = Correlations.read(table, parameters, names, monitor);
    return new PriorsTable(new Prior(parameters, constants, copula), names);
  }

  /** The table with the given parameters fixed at the given values, by lower-case name. */
  public static Table fixing(Table table, Map<String, Double> values) {
    Column names = table.require(PARAMETER);
    List<Integer> rows = IntStream.range(0, table.rowCount()).boxed().toList();
    double[] fixed =
        rows.stream()
            .mapToDouble(row -> values.getOrDefault(Names.key(names.text(row)), Double.NaN))
            .toArray();
    Column old = table.require(DISTRIBUTION);
    List<Column> changed = new ArrayList<>();
    // A choice keeps its levels, which a formula names, and all but one lose their weight.
    List<String> weights = new ArrayList<>();
    for (int row : rows) {
      boolean settled = !Double.isNaN(fixed[row]) && Names.same(old.text(row), PriorRow.CHOICE);
      weights.add(
          settled
              ? ChoiceRow.certain(table, row, fixed[row])
              : ChoiceRow.cell(table, ChoiceRow.WEIGHTS, row));
      fixed[row] = settled ? Double.NaN : fixed[row];
    }
    if (table.find(ChoiceRow.LEVELS).isPresent()) {
      changed.add(Column.texts(ChoiceRow.WEIGHTS, weights));
    }
    changed.add(
        Column.texts(
            DISTRIBUTION,
            rows.stream()
                .map(row -> Double.isNaN(fixed[row]) ? old.text(row) : PriorRow.FIXED)
                .toList()));
    for (String name : PriorRow.NUMBERS) {
      if (name.startsWith("q") && table.find(name).isEmpty()) {
        continue;
      }
      double[] cells = table.optionalNumbers(name);
      changed.add(
          Tables.numbers(
              name,
              rows,
              row ->
                  Double.isNaN(fixed[row])
                      ? cells[row]
                      : name.equals("mean") ? fixed[row] : Double.NaN));
    }
    Correlations.without(table, values.keySet()).ifPresent(changed::add);
    return table.with(changed);
  }

  /** One column for each parameter, known or not, and one row for each point. */
  public List<Column> columns(double[][] points) {
    List<String> uncertain = prior.names();
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      Double constant = prior.constants().get(name);
      columns.add(
          constant == null
              ? column(uncertain.indexOf(name), points)
              : Tables.constant(name, points.length, constant));
    }
    return columns;
  }

  private Column column(int coordinate, double[][] points) {
    Parameter parameter = prior.parameters().get(coordinate);
    return parameter
        .marginal()
        .choice()
        .filter(Choice::isWords)
        .map(
            choice ->
                Column.texts(
                    parameter.name(),
                    Arrays.stream(points)
                        .map(point -> choice.levels().get(choice.level(point[coordinate])))
                        .toList()))
        .orElseGet(() -> Column.numbers(parameter.name(), prior.values(points, coordinate)));
  }
}
