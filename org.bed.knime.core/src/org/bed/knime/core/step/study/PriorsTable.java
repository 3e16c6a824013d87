package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bed.knime.core.prior.Marginal;
import org.bed.knime.core.prior.Parameter;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * A checked priors table.
 *
 * @param prior what it says
 * @param names every parameter, known or not, in the order of the rows
 */
public record PriorsTable(Prior prior, List<String> names) {
  static final String PARAMETER = "parameter";
  static final String DISTRIBUTION = "distribution";
  private static final String FIXED = "fixed";
  private static final List<String> DISTRIBUTIONS =
      List.of("normal", "uniform", "loguniform", "lognormal", FIXED);
  private static final List<String> NUMBERS = List.of("mean", "sd", "lower", "upper");

  /** Reads a table in which at least one parameter is uncertain. */
  public static PriorsTable read(Table table) {
    table.require(PARAMETER);
    Column distributions = table.require(DISTRIBUTION);
    int[] rows = Tables.filledRows(table);
    SizeLimit.PARAMETERS.check(
        rows.length, table.name(), "Describe the unknowns by fewer numbers.");
    double[][] numbers = NUMBERS.stream().map(table::optionalNumbers).toArray(double[][]::new);
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    Map<String, Double> constants = new LinkedHashMap<>();
    for (int row : rows) {
      String name = Tables.uniqueName(table, PARAMETER, row, seen);
      names.add(name);
      Row cells =
          new Row(
              table.place(row) + " (" + name + ")",
              numbers[0][row],
              numbers[1][row],
              numbers[2][row],
              numbers[3][row]);
      String distribution = cells.choice(DISTRIBUTION, distributions.text(row), DISTRIBUTIONS);
      String word =
          table
              .find("role")
              .map(column -> Tables.optionalText(column, row))
              .filter(text -> !text.isEmpty())
              .orElse("physical");
      Role role =
          Role.valueOf(
              cells.choice("role", word, Tables.words(Role.values())).toUpperCase(Locale.ROOT));
      if (distribution.equals(FIXED)) {
        constants.put(
            name, cells.require("mean", cells.mean(), "It holds the value of a fixed parameter."));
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
    return new PriorsTable(new Prior(parameters, constants), names);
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
    changed.add(
        Column.texts(
            DISTRIBUTION,
            rows.stream().map(row -> Double.isNaN(fixed[row]) ? old.text(row) : FIXED).toList()));
    for (String name : NUMBERS) {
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
              ? Column.numbers(name, prior.values(points, uncertain.indexOf(name)))
              : Tables.constant(name, points.length, constant));
    }
    return columns;
  }

  /** One row's numbers; NaN where a cell is empty. */
  private record Row(String place, double mean, double sd, double lower, double upper) {
    Marginal marginal(String distribution) {
      boolean logarithmic = distribution.startsWith("log");
      Marginal marginal = distribution.endsWith("uniform") ? flat(logarithmic) : bell(logarithmic);
      double low = marginal.fromStandard(-3);
      double high = marginal.fromStandard(3);
      if (!(low < high && high - low <= Table.LARGEST)) {
        throw new BadInputException(
            place,
            "these numbers leave no range of values that can be computed with. Check that the"
                + " bounds lie near the mean and that the spread is neither huge nor tiny"
                + (logarithmic
                    ? "; a lognormal's mean and sd are those of the natural logarithm."
                    : "."));
      }
      return marginal;
    }

    private Marginal flat(boolean logarithmic) {
      String reason = "This distribution needs both lower and upper.";
      checkOrder(require("lower", lower, reason), require("upper", upper, reason));
      if (logarithmic && lower <= 0) {
        throw new BadInputException(
            place,
            "lower must be above 0 for loguniform, but is "
                + Numbers.brief(lower)
                + ". Raise it, or use the distribution \"uniform\".");
      }
      return logarithmic ? Marginal.logUniform(lower, upper) : Marginal.uniform(lower, upper);
    }

    private Marginal bell(boolean logarithmic) {
      String reason = "This distribution needs both mean and sd.";
      require("mean", mean, reason);
      if (require("sd", sd, reason) <= 0) {
        throw new BadInputException(
            place,
            "sd must be above 0, but is "
                + Numbers.brief(sd)
                + ". For a known value, use the distribution \"fixed\".");
      }
      double least =
          Math.max(
              logarithmic ? 0 : Double.NEGATIVE_INFINITY,
              Tables.orElse(lower, Double.NEGATIVE_INFINITY));
      double most = Tables.orElse(upper, Double.POSITIVE_INFINITY);
      checkOrder(least, most);
      return logarithmic
          ? Marginal.logNormal(mean, sd, least, most)
          : Marginal.normal(mean, sd, least, most);
    }

    private void checkOrder(double least, double most) {
      if (least >= most) {
        throw new BadInputException(
            place,
            "lower must be below upper, but they are "
                + Numbers.brief(least)
                + " and "
                + Numbers.brief(most)
                + ". For a known value, use the distribution \"fixed\".");
      }
    }

    double require(String column, double value, String reason) {
      if (Double.isNaN(value)) {
        throw new BadInputException(place, column + " is missing. " + reason);
      }
      return value;
    }

    String choice(String column, String text, List<String> choices) {
      String word = Names.key(text).replaceAll("[-_ ]", "");
      if (!choices.contains(word)) {
        throw new BadInputException(
            place,
            column
                + " must be one of "
                + Names.list(choices)
                + ", but is "
                + (word.isEmpty() ? "missing" : Names.quote(text))
                + ".");
      }
      return word;
    }
  }
}
