package org.bed.knime.core.step.job;

import static org.bed.knime.core.step.study.ChoicesTable.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.bed.knime.core.belief.Predictive;
import org.bed.knime.core.design.search.Extremes;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Reals;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.picture.PredictedPicture;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Predictions as a table, in words and as a picture.
 *
 * @param places the user's rows, or the two extremes
 * @param rows one for each
 * @param threshold a level that the user asks about
 */
record PredictedTable(Table places, List<Predictive> rows, OptionalDouble threshold) {
  static final Port PORT =
      Port.of(
          "predicted",
          "At each place: the model's value (mean, sd, and the 95% interval from q025 to q975), the"
              + " 95% interval of a further reading, and the chances that the value is the highest"
              + " of the rows, the lowest, and above any threshold.");

  private static final int MOST_DESCRIBED = 6;
  private static final List<String> EXTREMES = List.of("highest", "lowest");

  /**
   * The places' columns, then the predictions. A column of the same name gains the ending _given.
   */
  Table table() {
    List<Column> results =
        new ArrayList<>(
            List.of(
                Tables.numbers("mean", rows, Predictive::mean),
                Tables.numbers("sd", rows, Predictive::sd),
                Tables.numbers("q025", rows, row -> row.quantile(0.025)),
                Tables.numbers("q975", rows, row -> row.quantile(0.975)),
                Tables.numbers("reading_q025", rows, Predictive::readingLow),
                Tables.numbers("reading_q975", rows, Predictive::readingHigh),
                Tables.numbers("chance_highest", rows, Predictive::highest),
                Tables.numbers("chance_lowest", rows, Predictive::lowest)));
    threshold.ifPresent(
        level -> results.add(Tables.numbers("chance_above", rows, row -> row.above(level))));
    List<String> taken = results.stream().map(Column::name).toList();
    return Table.of(
            PORT.name(),
            places.columns().stream()
                .map(
                    own ->
                        Names.indexOf(taken, own.name()) < 0
                            ? own
                            : own.named(own.name() + "_given"))
                .toList())
        .with(results);
  }

  /** The same for the highest and the lowest place, with how much better another may be. */
  Table table(List<Extremes> extremes) {
    return table()
        .with(
            List.of(
                Column.texts("extreme", EXTREMES),
                Tables.numbers("shortfall_q95", extremes, PredictedTable::shortfall)));
  }

  /** Refuses a model that fails everywhere, and warns where runs were left out. */
  void check(int members, Monitor monitor) {
    int[] failing = Vectors.indices(rows.size(), row -> rows.get(row).values().length < members);
    if (rows.stream().allMatch(row -> row.values().length == 0)) {
      throw new BadInputException(
          "model",
          "the result is not a number at any of the places. Mend the model, or narrow the priors to"
              + " values for which it works.");
    }
    if (failing.length > 0) {
      monitor.warn(
          "The model fails for some plausible parameter values at "
              + failing.length
              + " of the "
              + rows.size()
              + " places, such as for "
              + percent(1 - rows.get(failing[0]).values().length / (double) members)
              + " of them in row "
              + (failing[0] + 1)
              + ". Those were left out, so the figures hold only where the model works.");
    }
  }

  /** A line for each of a few places, and which is highest. */
  String describe(Study study, Design design) {
    Variables variables = study.variables();
    IntFunction<String> place =
        row -> DesignTable.describe(design.row(row), variables, Vectors.indices(variables.size()));
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < rows.size() && rows.size() <= MOST_DESCRIBED; row++) {
      lines.add("At " + place.apply(row) + ", " + value(rows.get(row)));
    }
    for (int[] rivals : study.simulator().observation().rowsByResponse(design)) {
      if (rivals.length > 1) {
        int best =
            rivals[
                Vectors.argMax(
                    Arrays.stream(rivals).mapToDouble(row -> rows.get(row).highest()).toArray())];
        lines.add(
            "Of the "
                + rivals.length
                + " places, the value is most probably highest at "
                + place.apply(best)
                + " ("
                + percent(rows.get(best).highest())
                + ")."
                + (rows.size() > MOST_DESCRIBED ? " There " + value(rows.get(best)) : ""));
      } else if (rivals.length == 1 && rows.size() > MOST_DESCRIBED) {
        lines.add("At " + place.apply(rivals[0]) + ", " + value(rows.get(rivals[0])));
      }
    }
    return String.join("\n", lines);
  }

  /** The best settings for each extreme, and how sure they are. */
  String describe(Study study, List<Extremes> extremes) {
    Variables variables = study.variables();
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < extremes.size(); at++) {
      Extremes own = extremes.get(at);
      String word = EXTREMES.get(at);
      lines.add(
          places
                  .find(Responses.VARIABLE)
                  .map(names -> "The response " + names.text(0))
                  .orElse("The value")
              + " is expected to be "
              + word
              + " at "
              + DesignTable.describe(own.place(), variables, Vectors.indices(variables.size()))
              + ". There "
              + value(rows.get(at)));
      lines.add(
          "The true "
              + word
              + " point has "
              + Arrays.stream(Limit.variables(study.limits()))
                  .mapToObj(variable -> range(own, variables, variable))
                  .collect(Collectors.joining(", and "))
              + ". With 95% probability, it beats these settings by no more than "
              + Numbers.brief(shortfall(own), 2)
              + ".");
    }
    return String.join("\n", lines);
  }

  /** Over the one number that differs between the places, or else over the rows. */
  Picture picture(Study study, Design design) {
    Variables variables = study.variables();
    double[][] places = design.rows();
    int[] varying =
        Vectors.indices(
            variables.size(),
            at -> Arrays.stream(places).anyMatch(row -> row[at] != places[0][at]));
    boolean curve =
        varying.length == 1
            && rows.size() > MOST_DESCRIBED
            && variables.coding(varying[0]) instanceof Reals;
    List<String> labels =
        Arrays.stream(places)
            .map(
                row ->
                    DesignTable.describe(
                        row,
                        variables,
                        varying.length > 0 ? varying : Vectors.indices(variables.size())))
            .toList();
    return curve
        ? PredictedPicture.curve(
            table(), variables.get(varying[0]), Vectors.column(places, varying[0]), threshold)
        : PredictedPicture.list(table(), labels, threshold);
  }

  private String value(Predictive row) {
    if (row.values().length == 0) {
      return "the model fails.";
    }
    DoubleFunction<String> text = value -> Numbers.beside(value, row.sd());
    return "the value is about "
        + text.apply(row.mean())
        + ", and with 95% probability between "
        + text.apply(row.quantile(0.025))
        + " and "
        + text.apply(row.quantile(0.975))
        + "; a reading will lie between "
        + text.apply(row.readingLow())
        + " and "
        + text.apply(row.readingHigh())
        + "."
        + (threshold.isEmpty()
            ? ""
            : " The value is above "
                + Numbers.brief(threshold.getAsDouble())
                + " with "
                + percent(row.above(threshold.getAsDouble()))
                + " probability.");
  }

  private static String range(Extremes extreme, Variables variables, int variable) {
    double[] values =
        Arrays.stream(Vectors.column(extreme.rivals().rows(), variable)).sorted().toArray();
    Coding coding = variables.coding(variable);
    double low = values[values.length / 40];
    double high = values[values.length - 1 - values.length / 40];
    if (coding.isCategory() || low == high) {
      double chosen = coding.isCategory() ? extreme.place()[variable] : low;
      return variables.get(variable)
          + " = "
          + coding.text(chosen)
          + " with "
          + percent(
              Arrays.stream(values).filter(value -> value == chosen).count()
                  / (double) values.length)
          + " probability";
    }
    return variables.get(variable)
        + " between "
        + coding.text(low)
        + " and "
        + coding.text(high)
        + " with 95% probability";
  }

  private static double shortfall(Extremes extreme) {
    double[] sorted =
        Arrays.stream(extreme.shortfalls()).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : Vectors.quantile(sorted, 0.95);
  }
}
