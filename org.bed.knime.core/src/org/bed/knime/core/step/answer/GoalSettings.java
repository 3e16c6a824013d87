package org.bed.knime.core.step.answer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.bed.knime.core.goal.DecisionGoal;
import org.bed.knime.core.goal.DetectionGoal;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.InformationGoal;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.problem.Question;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Table;

/** The settings that say what the measurements are for. */
public final class GoalSettings {
  public static final Setting DECIDE =
      Setting.text(
          "decide",
          "",
          "A question to answer rightly: a condition such as \"ec50 < 2\" or \"value at x=500 >"
              + " 0.1\", or the name of a parameter that is a choice.");
  public static final Setting SURE =
      Setting.number("sure", 0.95, "The probability from which an answer to decide counts as sure.")
          .between(0.5, 1);
  public static final Setting DETECT =
      Setting.text(
          "detect", "", "A level that at least one reading, noise included, should be above.");

  /** The settings of a step that values or finds a design. */
  public static final List<Setting> ALL = List.of(QuantitySetting.QUANTITY, DECIDE, SURE, DETECT);

  private GoalSettings() {}

  /** Refuses two goals at once, and gives the setting of the one that is asked for, if any. */
  public static Optional<Setting> asked(Settings settings) {
    List<Setting> given =
        Stream.of(QuantitySetting.QUANTITY, DECIDE, DETECT)
            .filter(setting -> !settings.text(setting).isEmpty())
            .toList();
    if (given.size() > 1) {
      throw new BadInputException(
          "settings",
          given.get(0).key()
              + " and "
              + given.get(1).key()
              + " are both set, but a design serves one goal. Empty one of them, and value the"
              + " design for it afterwards with EIG Estimate (the command eig).");
    }
    optionalNumber(settings, DETECT);
    return given.stream().findFirst();
  }

  /** The column that holds the goal's figure in a map. */
  public static String column(Settings settings) {
    return asked(settings)
        .map(
            own ->
                own.equals(DECIDE) ? "right_after" : own.equals(DETECT) ? "chance" : "expected_sd")
        .orElse("eig");
  }

  /** The number in a setting that may be left empty. */
  public static OptionalDouble optionalNumber(Settings settings, Setting setting) {
    String text = Numbers.withDecimalPoint(settings.text(setting));
    if (text.isEmpty()) {
      return OptionalDouble.empty();
    }
    if (!Double.isFinite(Numbers.parse(text))) {
      throw new BadInputException(
          "settings",
          setting.key()
              + " must be a number, but is "
              + Names.quote(text)
              + ". Write it like 0.25 or 1e-3, without a unit, or leave it empty.");
    }
    return OptionalDouble.of(Numbers.parse(text));
  }

  /**
   * The tables that a study is opened on: the given ones, and any place that a goal names by a
   * word, which the others need not hold.
   */
  public static List<Table> places(Settings settings, List<Table> given) {
    return Stream.of(
            given.stream(),
            QuantitySetting.worded(settings.text(QuantitySetting.QUANTITY), "quantity").stream(),
            QuantitySetting.worded(DecideSetting.subject(settings.text(DECIDE)), DECIDE.key())
                .stream())
        .flatMap(tables -> tables)
        .toList();
  }

  /** Checks the settings at once, and gives their goal when it is told what is known. */
  public static BiFunction<Knowledge, Monitor, Goal> read(Settings settings, Study study) {
    Optional<Setting> asked = asked(settings);
    if (asked.isEmpty()) {
      return (knowledge, monitor) -> new InformationGoal();
    }
    if (asked.get().equals(DETECT)) {
      return (knowledge, monitor) ->
          new DetectionGoal(optionalNumber(settings, DETECT).orElseThrow());
    }
    if (asked.get().equals(DECIDE)) {
      Question question = DecideSetting.read(settings.text(DECIDE), study);
      return (knowledge, monitor) ->
          DecisionGoal.of(question, settings.number(SURE), knowledge, monitor);
    }
    Quantity quantity = QuantitySetting.read(settings, study).orElseThrow();
    return (knowledge, monitor) -> {
      if (QuantitySetting.isCondition(quantity, study)) {
        monitor.warn(
            "The quantity "
                + Names.quote(quantity.name())
                + " is only ever 0 or 1. For a question with the answer yes or no, put it in decide"
                + " instead, which plans for being right.");
      }
      return PrecisionGoal.of(quantity, knowledge, monitor);
    };
  }
}
