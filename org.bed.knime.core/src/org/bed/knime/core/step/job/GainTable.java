package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.goal.Objective;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.infer.Effort;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.answer.PrecisionTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.step.study.WholeNumbers;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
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
   * @param worth what the best design is worth for the goal
   * @param obvious the same for the obvious design
   * @param sds the expected sd of any quantity after each of the two; NaN without one
   */
  record Row(int count, Worth information, Worth worth, Worth obvious, double[] sds) {
    private boolean isAimed() {
      return !Double.isNaN(sds[0]);
    }

    double obviousEig() {
      return !isAimed() && obvious.exists() && obvious.reliable() ? obvious.value() : Double.NaN;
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
      if (!obvious.reliable() || !worth.reliable()) {
        return "The gain over " + other + " could not be estimated reliably.";
      }
      double gain = worth.value() - obvious.value();
      if (gain <= 2 * Math.hypot(obvious.error(), worth.error()) + LEAST_GAIN) {
        return "The design is not clearly better than " + other + ".";
      }
      return isAimed()
          ? "The quantity's uncertainty will be "
              + Numbers.brief(-100 * Math.expm1(-gain), 2)
              + "% less than with "
              + other
              + "."
          : "That is "
              + Numbers.brief(gain, 2)
              + " nats more than "
              + other
              + ", which would give "
              + Numbers.brief(obviousEig(), 3)
              + " nats.";
    }
  }

  /**
   * Values what searches have found, on samples that they have not seen.
   *
   * @param knowledge what is known beforehand
   * @param objective what the searches are given
   * @param settings the step's
   */
  record Judge(Knowledge knowledge, Objective objective, Settings settings) {
    /** The row of a design whose information and precision are known. */
    Row row(
        DesignChoice choice,
        DesignSearch.Found found,
        Worth information,
        List<Precision> precision,
        Monitor monitor) {
      int count = found.design().size();
      if (objective.isInformation()) {
        return new Row(
            count, information, information, found.obvious(), Vectors.filled(2, Double.NaN));
      }
      Optional<Precision> obvious =
          Optional.of(Region.taken(choice.obvious().rows()))
              .filter(design -> found.obvious().exists())
              .map(design -> precision(design, monitor).get(0));
      return new Row(
          count,
          information,
          PrecisionGoal.worth(precision.get(0)),
          obvious.map(PrecisionGoal::worth).orElse(Worth.NONE),
          new double[] {
            precision.get(0).plain().after(),
            obvious.map(each -> each.plain().after()).orElse(Double.NaN)
          });
    }

    /** The planned design's row, and one for a search of each other choice. */
    GainTable table(
        Row planned, List<DesignChoice> others, DesignSearch search, Seed seed, Monitor monitor) {
      List<Row> rows = new ArrayList<>(List.of(planned));
      Objective careful =
          new Objective(knowledge, objective.thinned(2, 1).sampling().serving(Effort.REPORT));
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
          Optional<Estimate> estimate = careful.information(found.design(), seed, monitor);
          estimate
              .filter(each -> !each.reliable())
              .ifPresent(each -> monitor.warn("For " + count + " measurements: " + each.doubt()));
          rows.add(
              row(
                  choice,
                  found,
                  estimate.map(Worth::of).orElse(new Worth(Double.NaN, Double.NaN, false)),
                  objective.isInformation() ? List.of() : precision(found.design(), monitor),
                  monitor));
        }
      }
      rows.sort(Comparator.comparingInt(Row::count));
      return new GainTable(rows);
    }

    private List<Precision> precision(Design design, Monitor monitor) {
      return PrecisionTable.rows(
          new Experiment(knowledge, design, ForwardModel.NO_SLOPES),
          objective.goal().quantities(),
          settings,
          monitor);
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

  Table table() {
    return Table.of(
        PORT.name(),
        List.of(
            Column.integers("count", rows.stream().mapToInt(Row::count).toArray()),
            Tables.numbers("eig", rows, row -> row.information().value()),
            Tables.numbers("std_error", rows, row -> row.information().error()),
            Tables.numbers("obvious_eig", rows, Row::obviousEig),
            Tables.numbers("expected_sd", rows, row -> row.sds()[0]),
            Tables.numbers("obvious_sd", rows, row -> row.sds()[1])));
  }
}
