package org.bed.knime.core.step.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bed.knime.core.eig.Sampling;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.eig.precision.Spread;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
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
 * @param shown those that the answer speaks of: error parameters only if there are no others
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
      Knowledge knowledge,
      Design design,
      Optional<Quantity> quantity,
      Settings settings,
      Monitor monitor) {
    Prior prior = knowledge.simulator().prior();
    List<Quantity> quantities = quantity.stream().toList();
    List<Precision> rows =
        PrecisionEstimator.of(
            knowledge.forSearch(),
            design,
            quantities,
            sampling(Estimator.sampling(settings, prior), knowledge.simulator().cost()),
            Estimator.seed(settings).child("precision"),
            monitor.quiet());
    if (quantity.isPresent() && !rows.get(0).plain().reliable()) {
      monitor.warn(
          "The precision of "
              + Names.quote(quantity.get().name())
              + " is only a rough figure: rare values decide it, or its posteriors are hard to"
              + " sample. Ask for its logarithm, narrow the priors, or raise outer and inner.");
    }
    List<Precision> shown = new ArrayList<>(rows.subList(0, quantities.size()));
    Role role = prior.coordinates(Role.PHYSICAL).length > 0 ? Role.PHYSICAL : Role.ERROR;
    for (int parameter : prior.coordinates(role)) {
      Precision row = rows.get(quantities.size() + parameter);
      if (quantity.filter(asked -> Names.same(asked.name(), row.name())).isEmpty()) {
        shown.add(row);
      }
    }
    return new PrecisionTable(rows, shown);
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

  private static String width(double sd, boolean relative) {
    if (relative && sd > WIDEST_PERCENTAGE) {
      return "a factor of " + Numbers.brief(Math.exp(sd), 2);
    }
    return "±" + (relative ? Numbers.brief(100 * sd, 2) + "%" : Numbers.brief(sd, 2));
  }
}
