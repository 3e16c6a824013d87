package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.Worth;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.eig.Purpose;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.step.study.WholeNumbers;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What the best design is worth beside the obvious one, for one number of measurements or several.
 *
 * @param rows in ascending order of their counts
 */
record GainTable(List<Row> rows) {
  static final Port PORT =
      Port.of(
          "gain",
          "For each number of measurements that was planned: what the best design teaches, and what the"
              + " obvious one would (your own, or else an even spread).");
  static final Setting COUNTS =
      Setting.text(
          "counts",
          "",
          "Other numbers of measurements to plan too, such as \"2, 4, 8\" or \"1-12\", to see how many"
              + " are enough. Each takes a search.");

  /** More would take minutes, and draw no better curve. */
  private static final int MOST_COUNTS = 50;

  /**
   * One number of measurements.
   *
   * @param sd the expected sd of the quantity; NaN without one
   * @param obvious the obvious design's worth, which with a quantity is about that
   */
  record Row(int count, Worth information, double sd, Worth obvious) {
    /** What the search aimed at. */
    Worth worth() {
      return Double.isNaN(sd) ? information : new Worth(-Math.log(sd), 0, true);
    }

    double obviousEig() {
      return Double.isNaN(sd) && obvious.exists() && obvious.reliable()
          ? obvious.value()
          : Double.NaN;
    }

    double obviousSd() {
      return !Double.isNaN(sd) && obvious.exists() ? Math.exp(-obvious.value()) : Double.NaN;
    }

    /** A sentence that compares the design with the obvious one. */
    String sentence(boolean isOwn) {
      String other =
          isOwn
              ? "your own design"
              : count == 1 ? "a measurement in the middle" : "an evenly spread design";
      if (!obvious.exists()) {
        return "The model fails at " + other + ".";
      }
      if (!obvious.reliable() || !worth().reliable()) {
        return "The gain over " + other + " could not be estimated reliably.";
      }
      boolean aimed = !Double.isNaN(sd);
      double gain = worth().value() - obvious.value();
      String theirs =
          aimed
              ? "leave an sd of " + Numbers.brief(obviousSd(), 3)
              : "give " + Numbers.brief(obviousEig(), 3) + " nats";
      if (gain <= 2 * Math.hypot(obvious.error(), worth().error()) + LEAST_GAIN) {
        return "The design is not clearly better than " + other + ".";
      }
      return (aimed
              ? "The quantity's sd will be "
                  + Numbers.brief(-100 * Math.expm1(-gain), 2)
                  + "% less than with "
              : "That is " + Numbers.brief(gain, 2) + " nats more than ")
          + other
          + ", which would "
          + theirs
          + ".";
    }
  }

  /** Half a percent of the spread is not worth a sentence, however surely it is known. */
  private static final double LEAST_GAIN = 0.005;

  /** The numbers of measurements that the settings ask for. */
  static List<Integer> counts(Settings settings) {
    List<Integer> counts = WholeNumbers.parse(settings.text(COUNTS), "settings", COUNTS.key());
    if (counts.size() > MOST_COUNTS) {
      throw new BadInputException(
          "settings",
          "counts may hold "
              + MOST_COUNTS
              + " numbers, but holds "
              + counts.size()
              + ". List some, such as \"5, 10, 20, 40\".");
    }
    return counts;
  }

  /** What a search chooses from, for each of those numbers. */
  static List<DesignChoice> choices(Study study, Inputs inputs, Settings settings) {
    return counts(settings).stream()
        .map(
            count ->
                DesignChoice.of(
                    study, inputs, settings, count, "the " + count + " in " + COUNTS.key()))
        .toList();
  }

  /** The planned design's row, and one for a search of each other choice. */
  static GainTable of(
      Row planned,
      List<DesignChoice> others,
      DesignSearch search,
      Objective objective,
      Seed seed,
      Monitor monitor) {
    List<Row> rows = new ArrayList<>(List.of(planned));
    for (int index = 0; index < others.size(); index++) {
      DesignChoice choice = others.get(index);
      int count = choice.region().rows();
      if (count != planned.count()) {
        monitor.progress(index / (double) others.size(), "Planning " + count + " measurements");
        DesignSearch.Found found =
            search.search(
                objective,
                choice.region(),
                choice.obvious(),
                new Trace(),
                seed.child(count),
                monitor.quiet());
        Objective careful =
            new Objective(
                objective.knowledge(),
                objective.thinned(2, 1).sampling().serving(Purpose.REPORT),
                objective.quantity());
        Optional<Estimate> estimate =
            careful.at(found.design(), ForwardModel.NO_SLOPES, seed, monitor);
        estimate
            .filter(each -> !each.reliable())
            .ifPresent(each -> monitor.warn("For " + count + " measurements: " + each.doubt()));
        double sd =
            objective.quantity().isPresent()
                ? Math.exp(-careful.worth(found.design(), seed, monitor).value())
                : Double.NaN;
        rows.add(
            new Row(
                count,
                estimate.map(Worth::of).orElse(new Worth(Double.NaN, Double.NaN, false)),
                sd,
                found.obvious()));
      }
    }
    rows.sort(Comparator.comparingInt(Row::count));
    return new GainTable(rows);
  }

  Table table() {
    return Table.of(
        PORT.name(),
        List.of(
            Column.integers("count", rows.stream().mapToInt(Row::count).toArray()),
            Tables.numbers("eig", rows, row -> row.information().value()),
            Tables.numbers("std_error", rows, row -> row.information().error()),
            Tables.numbers("obvious_eig", rows, Row::obviousEig),
            Tables.numbers("expected_sd", rows, Row::sd),
            Tables.numbers("obvious_sd", rows, Row::obviousSd)));
  }
}
