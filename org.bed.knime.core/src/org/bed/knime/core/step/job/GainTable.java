package org.bed.knime.core.step.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.Objective;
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
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.step.picture.GainPicture;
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
   * @param information that of the best design, whatever the goal
   * @param best what the best design achieves for the goal
   * @param obvious the same for the obvious design; empty if the model fails there, or nobody asked
   */
  record Row(int count, Worth information, Payoff best, Optional<Payoff> obvious) {
    /** A sentence that compares the design with the obvious one. */
    String sentence(boolean isOwn, Goal goal) {
      String other =
          isOwn
              ? "your own design"
              : count == 1 ? "a measurement in the middle" : "an evenly spread design";
      if (obvious.isEmpty()) {
        return "The model fails at " + other + ".";
      }
      Worth worth = best.worth();
      Worth plain = obvious.get().worth();
      if (!plain.reliable() || !worth.reliable()) {
        return "The gain over " + other + " could not be estimated reliably.";
      }
      double gain = worth.value() - plain.value();
      if (gain <= 2 * Math.hypot(plain.error(), worth.error()) + LEAST_GAIN) {
        return "The design is not clearly better than " + other + ".";
      }
      if (goal.isChance()) {
        return "For comparison, " + other + " would give " + obvious.get().brief() + ".";
      }
      return !goal.quantities().isEmpty()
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
              + Numbers.brief(plain.value(), 3)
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
    /** The row of a design that has been valued, beside the obvious one. */
    Row row(
        DesignChoice choice,
        DesignSearch.Found found,
        Worth information,
        Payoff best,
        Monitor monitor) {
      return new Row(
          found.design().size(),
          information,
          best,
          Optional.of(found.obvious())
              .filter(Worth::exists)
              .map(worth -> reply(Region.taken(choice.obvious().rows()), worth, monitor)));
    }

    /** The row of a design with no more than the goal's own figure. */
    Row quickRow(Design design, Seed seed, Monitor monitor) {
      Worth information = objective.isInformation() ? information(design, seed, monitor) : UNKNOWN;
      return new Row(
          design.size(), information, reply(design, information, monitor), Optional.empty());
    }

    /** The rows that are known, and one for a search of each other choice. */
    GainTable table(
        List<Row> planned,
        List<DesignChoice> others,
        DesignSearch search,
        Seed seed,
        Monitor monitor) {
      List<Row> rows = new ArrayList<>(planned);
      for (int index = 0; index < others.size(); index++) {
        DesignChoice choice = others.get(index);
        int count = choice.region().rows();
        if (planned.stream().noneMatch(row -> row.count() == count)) {
          monitor.progress(index / (double) others.size(), "Planning " + count + " measurements");
          DesignSearch.Found found =
              search.search(
                  objective,
                  choice.region(),
                  choice.obvious(),
                  new Trace(),
                  seed.child(count),
                  monitor.quiet());
          Worth information = information(found.design(), seed, monitor);
          rows.add(
              row(
                  choice,
                  found,
                  information,
                  reply(found.design(), information, monitor),
                  monitor));
        }
      }
      rows.sort(Comparator.comparingInt(Row::count));
      return new GainTable(rows);
    }

    private Worth information(Design design, Seed seed, Monitor monitor) {
      Optional<Estimate> estimate =
          new Objective(knowledge, objective.thinned(2, 1).sampling().serving(Effort.REPORT))
              .information(design, seed, monitor);
      estimate
          .filter(each -> !each.reliable())
          .ifPresent(
              each -> monitor.warn("For " + design.size() + " measurements: " + each.doubt()));
      return estimate.map(Worth::of).orElse(UNKNOWN);
    }

    private Payoff reply(Design design, Worth information, Monitor monitor) {
      Experiment experiment = new Experiment(knowledge, design, ForwardModel.NO_SLOPES);
      Goal goal = objective.goal();
      return Payoff.of(
          goal,
          experiment,
          information,
          () -> ScenarioPrecision.of(experiment, goal, settings, monitor.quiet()).rows(),
          settings,
          monitor);
    }
  }

  private static final Worth UNKNOWN = new Worth(Double.NaN, Double.NaN, false);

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

  /**
   * The table, in which only the columns of the settings' goal are filled beside the information.
   */
  Table table(Settings settings) {
    String goal = GoalSettings.column(settings);
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.integers("count", rows.stream().mapToInt(Row::count).toArray()),
                Tables.numbers("eig", rows, row -> row.information().value()),
                Tables.numbers("std_error", rows, row -> row.information().error()),
                Tables.numbers(
                    "obvious_eig",
                    rows,
                    row ->
                        goal.equals("eig")
                            ? row.obvious()
                                .filter(each -> each.worth().reliable())
                                .map(Payoff::amount)
                                .orElse(Double.NaN)
                            : Double.NaN)));
    for (String name : List.of("expected_sd", "right_after", "chance")) {
      boolean asked = name.equals(goal);
      columns.add(Tables.numbers(name, rows, row -> asked ? row.best().amount() : Double.NaN));
      columns.add(
          Tables.numbers(
              GainPicture.obvious(name),
              rows,
              row -> row.obvious().filter(each -> asked).map(Payoff::amount).orElse(Double.NaN)));
    }
    columns.add(
        Tables.numbers(
            "sure_after",
            rows,
            row ->
                row.best().decision().rowCount() > 0
                    ? row.best().decision().optionalNumbers("sure_after")[0]
                    : Double.NaN));
    return Table.of(PORT.name(), columns);
  }
}
