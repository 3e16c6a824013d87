package org.bed.knime.core.step.study;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.picture.BeliefPicture;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The tables, words and picture that report a belief. */
public final class BeliefTables {
  private static final int MOST_DESCRIBED = 8;

  private BeliefTables() {}

  /** The summary table. */
  public static Table summary(List<Summary> rows) {
    return Table.of(
        Ports.SUMMARY.name(),
        List.of(
            Column.texts("parameter", rows.stream().map(row -> row.parameter().name()).toList()),
            Tables.numbers("mean", rows, Summary::mean),
            Tables.numbers("sd", rows, Summary::sd),
            Tables.numbers("map", rows, Summary::mode),
            Tables.numbers("q025", rows, Summary::low),
            Tables.numbers("q975", rows, Summary::high),
            Column.texts(
                "role", rows.stream().map(row -> Tables.word(row.parameter().role())).toList())));
  }

  /** The measurements with their predictions and residuals. */
  public static Table fit(Table measurements, double[] predicted, double[] residuals) {
    return measurements
        .with(
            List.of(Column.numbers("predicted", predicted), Column.numbers("residual", residuals)))
        .named(Ports.FIT.name());
  }

  /** The {@link #fit} without rows, for configuring; empty if no measurements are connected. */
  public static Optional<Table> foretoldFit(Inputs withoutRows) {
    return withoutRows
        .given(Ports.MEASUREMENTS)
        .map(table -> fit(table, new double[0], new double[0]));
  }

  /** A picture of the physical parameters, or of all if there are none. */
  public static Picture picture(Belief belief) {
    Prior prior = belief.simulator().prior();
    List<Summary> all = belief.summaries();
    List<String> names = shown(all).stream().map(row -> row.parameter().name()).toList();
    Table members =
        Table.of(
            "ensemble",
            names.stream()
                .map(
                    name ->
                        Column.numbers(
                            name, prior.values(belief.members(), prior.names().indexOf(name))))
                .toList());
    return BeliefPicture.of(members, names, summary(all));
  }

  /** One line for each of the first few physical parameters. */
  public static String describe(List<Summary> all) {
    List<Summary> shown = shown(all);
    String lines =
        shown.stream()
            .limit(MOST_DESCRIBED)
            .map(BeliefTables::describe)
            .collect(Collectors.joining("\n"));
    return shown.size() > MOST_DESCRIBED
        ? lines + "\nThe other parameters are in the summary."
        : lines;
  }

  private static String describe(Summary row) {
    // Enough digits to tell the ends of the interval apart.
    double size = Math.max(Math.abs(row.low()), Math.abs(row.high()));
    int digits = (int) Vectors.clamp(3 + Math.log10(size / (row.high() - row.low()) + 1), 3, 15);
    DoubleFunction<String> text = value -> Numbers.brief(value, Math.max(3, digits));
    return row.parameter().name()
        + " is most probably "
        + text.apply(row.mode())
        + ", and with 95% probability between "
        + text.apply(row.low())
        + " and "
        + text.apply(row.high())
        + "."
        + row.gap().map(gap -> describe(gap, text)).orElse("");
  }

  private static String describe(Summary.Gap gap, DoubleFunction<String> text) {
    return " There are separate solutions: it is below "
        + text.apply(gap.from())
        + " with "
        + Math.round(100 * gap.below())
        + "% probability, and otherwise above "
        + text.apply(gap.to())
        + ".";
  }

  private static List<Summary> shown(List<Summary> all) {
    List<Summary> physical =
        all.stream().filter(row -> row.parameter().role() == Role.PHYSICAL).toList();
    return physical.isEmpty() ? all : physical;
  }
}
