package org.bed.knime.core.step.answer;

import static org.bed.knime.core.step.study.ChoicesTable.percent;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.eig.precision.Decision;
import org.bed.knime.core.eig.precision.Detection;
import org.bed.knime.core.eig.precision.Precision;
import org.bed.knime.core.eig.sample.Experiment;
import org.bed.knime.core.eig.sample.Sampling;
import org.bed.knime.core.goal.DecisionGoal;
import org.bed.knime.core.goal.DetectionGoal;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Estimator;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * What a design achieves for a goal, in the goal's own figure and in words.
 *
 * @param worth on the scale of the search
 * @param amount the figure: the information, the expected sd, or a chance
 * @param brief that figure in a few words
 * @param sentences the reply to the user's question; empty for information, which has its own
 * @param decision the row of the table decision, or none
 * @param detection likewise
 */
public record Payoff(
    Worth worth, double amount, String brief, String sentences, Table decision, Table detection) {
  public static final Port DECISION =
      Port.of(
          "decision",
          "With decide: the chance that the condition holds (chance_now), that the more probable"
              + " answer is the true one now (right_now) and after the measurements (right_after),"
              + " and of ending sure (sure_after).");
  public static final Port DETECTION =
      Port.of("detection", "With detect: the chance that at least one reading is above the level.");

  /** Below this chance of being wrong, simulated outcomes hardly ever change the answer. */
  private static final double SETTLED = 0.005;

  /** A chance of detecting that the noise changes by less is not worth a sentence. */
  private static final double NOISY = 0.05;

  /** Of a figure that has no table of its own. */
  private Payoff(Worth worth, double amount, String brief, String sentences) {
    this(worth, amount, brief, sentences, decisions(List.of()), detections(List.of()));
  }

  /** Of a design with this information. */
  public static Payoff of(Worth information) {
    return new Payoff(
        information, information.value(), Numbers.brief(information.value(), 3) + " nats", "");
  }

  /** Of a design that leaves a quantity this precise. */
  public static Payoff of(Precision quantity) {
    double sd = quantity.plain().after();
    return new Payoff(
        PrecisionGoal.worth(quantity),
        sd,
        "an sd of " + Numbers.brief(sd, 3),
        PrecisionTable.sentence(quantity));
  }

  /** Of an experiment whose information and precision are known. */
  public static Payoff of(
      Goal goal,
      Experiment experiment,
      Worth information,
      Supplier<List<Precision>> precision,
      Settings settings,
      Monitor monitor) {
    Experiment plain =
        new Experiment(experiment.knowledge(), experiment.design(), ForwardModel.NO_SLOPES);
    Sampling sampling = Estimator.sampling(settings, experiment.knowledge().simulator().prior());
    Seed seed = Estimator.seed(settings).child("reply");
    if (goal instanceof DecisionGoal decide) {
      return of(decide, decide.decision(plain, sampling, seed, monitor.quiet()));
    }
    if (goal instanceof DetectionGoal detect) {
      return of(detect, detect.detection(plain, sampling, seed, monitor.quiet()));
    }
    return goal.quantities().isEmpty() ? of(information) : of(precision.get().get(0));
  }

  /** Of no further measurement. */
  public static Payoff now(DecisionGoal goal) {
    double right = goal.rightNow();
    return new Payoff(
        new Worth(goal.worthOf(right), 0, true),
        right,
        rightAnswer(right),
        known(goal),
        decisions(List.of(row(goal, Double.NaN, Double.NaN, Double.NaN))),
        detections(List.of()));
  }

  /** Whether the answer is so sure that no measurement is likely to change it. */
  public static boolean isSettled(Goal goal) {
    return goal instanceof DecisionGoal decide
        && decide.rightNow() >= Math.max(decide.sure(), 1 - SETTLED);
  }

  private static Payoff of(DecisionGoal goal, Decision found) {
    // No measurement can be expected to mislead.
    double right = Vectors.clamp(found.right(), goal.rightNow(), 1);
    String after =
        isSettled(goal)
            ? " The question is already settled, so further measurements are unlikely to change the answer."
            : " After these measurements, the more probable answer will be the true one with a chance of "
                + percent(right)
                + " (now "
                + percent(goal.rightNow())
                + "), and the chance of ending at least "
                + Numbers.brief(100 * goal.sure(), 5)
                + "% sure is "
                + percent(found.sure())
                + ".";
    return new Payoff(
        goal.worth(found),
        right,
        rightAnswer(right) + ", and " + percent(found.sure()) + " of ending sure",
        known(goal) + after,
        decisions(List.of(row(goal, right, found.sure(), found.error()))),
        detections(List.of()));
  }

  private static Payoff of(DetectionGoal goal, Detection found) {
    return new Payoff(
        goal.worth(found),
        found.chance(),
        "a chance of " + fine(found.chance()) + " to detect",
        "The chance that at least one reading is above "
            + Numbers.brief(goal.level())
            + " is "
            + percent(found.chance())
            + "."
            + (found.chance() - found.withoutNoise() > NOISY
                ? " Part of that is noise: the model's value itself is above it with a chance of "
                    + percent(found.withoutNoise())
                    + "."
                : ""),
        decisions(List.of()),
        detections(List.of(new double[] {goal.level(), found.chance(), found.error()})));
  }

  /** Warns if the chance of a right answer is in doubt, or that of detecting is next to none. */
  public void warn(Monitor monitor) {
    if (decision.rowCount() > 0 && !worth.reliable()) {
      monitor.warn(
          "The chance of a right answer is only a rough figure, and sure_after is likely to be too"
              + " high: the posteriors are hard to sample. Narrow the priors, or raise inner.");
    }
    if (detection.rowCount() > 0 && amount < SETTLED) {
      monitor.warn(
          "Hardly any reading would be above the level. Check that detect is in the units of the"
              + " readings, and that the places and times lie where the model responds.");
    }
  }

  /** The parts of an answer that are not empty, each from a new line. */
  public static String lines(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
  }

  /** The tables decision and detection without rows. */
  public static List<Table> noTables() {
    return List.of(decisions(List.of()), detections(List.of()));
  }

  private static String rightAnswer(double chance) {
    return "a chance of " + fine(chance) + " to answer rightly";
  }

  /** With a digit more, as neighbouring counts and rival designs differ by little. */
  private static String fine(double chance) {
    return chance < 0.01 || chance > 0.99
        ? percent(chance)
        : String.format(Locale.ROOT, "%.1f%%", 100 * chance);
  }

  private static String known(DecisionGoal goal) {
    Question question = goal.question();
    return question instanceof Question.Level
        ? "As things stand, "
            + question.name()
            + " is "
            + question.answers().get(Vectors.argMax(goal.now()))
            + " with "
            + percent(goal.rightNow())
            + " probability."
        : "As things stand, "
            + question.name()
            + " holds with "
            + percent(goal.now()[1])
            + " probability.";
  }

  private record Row(String question, double[] numbers) {}

  private static Row row(DecisionGoal goal, double right, double sure, double error) {
    double chance = goal.question() instanceof Question.Level ? goal.rightNow() : goal.now()[1];
    return new Row(
        goal.question().name(), new double[] {chance, goal.rightNow(), right, sure, error});
  }

  private static Table decisions(List<Row> rows) {
    return Table.of(
            DECISION.name(),
            List.of(Column.texts("question", rows.stream().map(Row::question).toList())))
        .with(
            columns(
                rows.stream().map(Row::numbers).toList(),
                "chance_now",
                "right_now",
                "right_after",
                "sure_after",
                "std_error"));
  }

  private static Table detections(List<double[]> rows) {
    return Table.of(DETECTION.name(), columns(rows, "level", "chance", "std_error"));
  }

  private static List<Column> columns(List<double[]> rows, String... names) {
    return IntStream.range(0, names.length)
        .mapToObj(at -> Tables.numbers(names[at], rows, row -> row[at]))
        .toList();
  }
}
