package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.LevelChance;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Circle;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.picture.BeliefPicture;
import org.bed.knime.core.step.picture.ChoicesPicture;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The tables, words and picture that report a belief. */
public final class BeliefTables {
  private static final int MOST_DESCRIBED = 8;

  private BeliefTables() {}

  /** The summary table. A choice among words has no mean, and is left to {@link ChoicesTable}. */
  public static Table summary(List<Summary> all) {
    List<Summary> rows =
        all.stream()
            .filter(row -> row.parameter().marginal().choice().filter(Choice::isWords).isEmpty())
            .toList();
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
    if (names.isEmpty()) {
      return ChoicesPicture.of(ChoicesTable.of(belief.levels()));
    }
    List<Column> members = new ArrayList<>();
    double[] modes = new double[names.size()];
    for (Summary row : shown(all)) {
      String name = row.parameter().name();
      double[] values = prior.values(belief.members(), prior.names().indexOf(name));
      Optional<Circle> circle = row.parameter().marginal().circle();
      // An angle is drawn on past the ends of its circle, so that one peak stays one.
      double[] line = circle.map(round -> round.unroll(values)).orElse(values);
      modes[members.size()] =
          Arrays.equals(line, values)
              ? row.mode()
              : circle.orElseThrow().near(Vectors.mean(line), row.mode());
      members.add(Column.numbers(name, line));
    }
    return BeliefPicture.of(
        Table.of("ensemble", members),
        names,
        Table.of(
            "summary", List.of(Column.texts("parameter", names), Column.numbers("map", modes))));
  }

  /** One line for each choice, and then for each of the first few physical parameters. */
  public static String describe(List<LevelChance> levels, List<Summary> all) {
    List<Summary> shown = shown(all);
    List<String> lines = new ArrayList<>(ChoicesTable.describe(levels));
    shown.stream().limit(MOST_DESCRIBED).map(BeliefTables::describe).forEach(lines::add);
    if (shown.size() > MOST_DESCRIBED) {
      lines.add("The other parameters are in the summary.");
    }
    return String.join("\n", lines);
  }

  private static String describe(Summary row) {
    // Enough digits to tell the ends of the interval apart.
    double size = Math.max(Math.abs(row.low()), Math.abs(row.high()));
    int digits = (int) Vectors.clamp(3 + Math.log10(size / row.width() + 1), 3, 15);
    DoubleFunction<String> text = value -> Numbers.brief(value, Math.max(3, digits));
    Optional<Circle> circle = row.parameter().marginal().circle();
    return row.parameter().name()
        + (row.condition().isEmpty() ? "" : ", " + row.condition() + ",")
        + " is most probably "
        + text.apply(row.mode())
        + ", and with 95% probability between "
        + text.apply(row.low())
        + " and "
        + text.apply(row.high())
        + (row.wraps() ? ", by way of " + text.apply(circle.orElseThrow().lower()) : "")
        + "."
        + row.gap()
            .map(gap -> circle.isPresent() ? describeRound(gap, text) : describe(gap, text))
            .orElse("");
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

  private static String describeRound(Summary.Gap gap, DoubleFunction<String> text) {
    return " There are separate solutions: it does not lie between "
        + text.apply(gap.from())
        + " and "
        + text.apply(gap.to())
        + ", and comes before that stretch with "
        + Math.round(100 * gap.below())
        + "% probability.";
  }

  private static List<Summary> shown(List<Summary> all) {
    List<Summary> physical =
        all.stream().filter(row -> row.parameter().role() == Role.PHYSICAL).toList();
    return (physical.isEmpty() ? all : physical)
        .stream().filter(row -> row.parameter().marginal().choice().isEmpty()).toList();
  }

  /** What the measurements so far have taught; empty without any. */
  public static String soFar(Belief belief) {
    int earlier = belief.earlier().size();
    return earlier == 0
        ? ""
        : "From the "
            + (earlier == 1 ? "measurement" : earlier + " measurements")
            + " so far:\n"
            + describe(belief.levels(), belief.summaries());
  }
}
