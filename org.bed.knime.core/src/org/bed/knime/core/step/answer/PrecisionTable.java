package org.bed.knime.core.step.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.eig.precision.Spread;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.problem.Target;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.picture.PrecisionPicture;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What a design will teach in the user's own units, and the table, words and picture that say so.
 *
 * @param rows any quantity, then every uncertain parameter
 * @param shown those that the answer speaks of: the target, or the physical parameters
 */
public record PrecisionTable(List<Precision> rows, List<Precision> shown) {
  public static final Port PORT =
      Port.of(
          "precision",
          "How well each parameter, and any quantity, is known now (sd_now) and is expected to be"
              + " known after the measurements (expected_sd).");

  private static final int MOST_DESCRIBED = 8;

  /** Beyond this sd of the logarithm, up and down differ too much for one percentage. */
  private static final double WIDEST_PERCENTAGE = 0.4;

  /** Works the precision out, with a warning if that of the quantity is in doubt. */
  public static PrecisionTable of(
      Experiment experiment, Goal goal, Settings settings, Monitor monitor) {
    Prior prior = experiment.knowledge().simulator().prior();
    List<Quantity> quantities = goal.quantities();
    List<Precision> rows = rows(experiment, quantities, settings, monitor);
    if (!quantities.isEmpty() && !rows.get(0).natural().reliable()) {
      monitor.warn(
          "The precision of "
              + Names.quote(rows.get(0).name())
              + " is only a rough figure: rare values decide it, or its posteriors are hard to"
              + " sample. Ask for its logarithm, narrow the priors, or raise outer and inner.");
    } else if (!quantities.isEmpty() && !rows.get(0).plain().reliable()) {
      monitor.warn(
          "The column expected_sd of "
              + Names.quote(rows.get(0).name())
              + " is only a rough figure, as rare values decide it. The answer speaks of its"
              + " logarithm (expected_log_sd), which is reliable.");
    }
    List<Precision> shown = new ArrayList<>(rows.subList(0, quantities.size()));
    Target target = Estimator.sampling(settings, prior).target();
    int[] physical = prior.coordinates(Role.PHYSICAL);
    boolean aimed = target.nuisance(prior).length > 0 || physical.length == 0;
    for (int parameter : aimed ? target.coordinates(prior) : physical) {
      Precision row = rows.get(quantities.size() + parameter);
      if (!isWords(prior, row)
          && quantities.stream().noneMatch(asked -> Names.same(asked.name(), row.name()))) {
        shown.add(row);
      }
    }
    // A quantity that is a parameter stands once.
    List<Precision> distinct = new ArrayList<>(rows);
    distinct
        .subList(quantities.size(), rows.size())
        .removeIf(
            row ->
                isWords(prior, row)
                    || quantities.stream().anyMatch(asked -> Names.same(asked.name(), row.name())));
    return new PrecisionTable(distinct, shown);
  }

  /** A choice among words has no sd. */
  private static boolean isWords(Prior prior, Precision row) {
    return prior
        .marginal(prior.names().indexOf(row.name()))
        .choice()
        .filter(Choice::isWords)
        .isPresent();
  }

  /** The rows alone. Those of different designs share their random numbers. */
  private static List<Precision> rows(
      Experiment experiment, List<Quantity> quantities, Settings settings, Monitor monitor) {
    Simulator simulator = experiment.knowledge().simulator();
    return PrecisionEstimator.of(
        new Experiment(experiment.knowledge(), experiment.design(), ForwardModel.NO_SLOPES),
        quantities,
        sampling(Estimator.sampling(settings, simulator.prior()), simulator.cost()),
        Estimator.seed(settings).child("precision"),
        monitor.quiet());
  }

  /**
   * An sd needs far fewer outcomes than a hundredth of a nat does: 512 give it to about 2%. A model
   * whose runs are dear gets half the samples.
   */
  private static Sampling sampling(Sampling estimate, Cost cost) {
    boolean cheap = cost == Cost.ARITHMETIC;
    return estimate
        .sized(
            Math.max(32, estimate.outer() / (cheap ? 8 : 16)), estimate.inner() * (cheap ? 2 : 1))
        .within(1 + estimate.budget() / 4);
  }

  /** The table. */
  public static Table table(List<Precision> rows) {
    return Table.of(
        PORT.name(),
        List.of(
            Column.texts("quantity", rows.stream().map(Precision::name).toList()),
            Tables.numbers("sd_now", rows, row -> row.plain().now()),
            Tables.numbers("expected_sd", rows, row -> row.plain().after()),
            Tables.numbers("mean", rows, row -> row.plain().mean()),
            logarithmic(rows, "log_sd_now", Spread::now),
            logarithmic(rows, "expected_log_sd", Spread::after),
            Tables.booleans("reliable", rows, row -> row.plain().reliable())));
  }

  /** A heading, and a line for each of the first few. */
  public String describe() {
    if (shown.isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("How well each is known now, and should be after (one sd):");
    shown.stream().limit(MOST_DESCRIBED).forEach(row -> text.append("\n").append(describe(row)));
    return shown.size() > MOST_DESCRIBED
        ? text + "\nThe other parameters are in the table precision."
        : text.toString();
  }

  /** The spread that is left of each, as a share of the present one. */
  public Picture picture() {
    return PrecisionPicture.of(
        shown.stream().map(Precision::name).toList(),
        shown.stream().mapToDouble(row -> row.natural().after() / row.natural().now()).toArray());
  }

  private static Column logarithmic(
      List<Precision> rows, String name, ToDoubleFunction<Spread> cell) {
    return Tables.numbers(
        name, rows, row -> row.logarithmic().map(cell::applyAsDouble).orElse(Double.NaN));
  }

  private static String describe(Precision row) {
    Spread spread = row.natural();
    boolean relative = row.logarithmic().isPresent();
    double centre = relative ? Math.exp(spread.mean()) : spread.mean();
    return row.name()
        + ": "
        + width(spread.now(), relative)
        + " now, "
        + (Double.isNaN(spread.after()) ? "unknown" : width(spread.after(), relative))
        + " after ("
        + (spread.reliable() ? "" : "a rough figure; ")
        + "it is about "
        + Numbers.beside(centre, relative ? centre * Math.min(1, spread.now()) : spread.now())
        + ").";
  }

  /** The reply to the question how well a quantity will be known. */
  static String sentence(Precision row) {
    Spread spread = row.natural();
    boolean relative = row.logarithmic().isPresent();
    return Double.isNaN(spread.after())
        ? ""
        : "After these measurements, "
            + row.name()
            + " should be known to "
            + width(spread.after(), relative)
            + " (one sd); now it is "
            + width(spread.now(), relative)
            + ".";
  }

  private static String width(double sd, boolean relative) {
    if (relative && sd > WIDEST_PERCENTAGE) {
      return "a factor of " + Numbers.brief(Math.exp(sd), 2);
    }
    return "±" + (relative ? Numbers.brief(100 * sd, 2) + "%" : Numbers.brief(sd, 2));
  }
}
