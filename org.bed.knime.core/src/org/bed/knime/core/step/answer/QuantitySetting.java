package org.bed.knime.core.step.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.problem.Knowledge;
import org.bed.knime.core.problem.Quantity;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.study.Codings;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The setting that names the one quantity which the measurements are for. */
public final class QuantitySetting {
  public static final Setting QUANTITY =
      Setting.text(
          "quantity",
          "",
          "The one number that you want to know: a formula of the parameters, such as"
              + " 400/(volume*ke), or the model's value at a place, such as \"value at x=500,"
              + " y=20\". Empty for all parameters.");

  private static final Pattern PLACE = Pattern.compile("(?is)value\\s++at\\s++(.*)");

  /** A formula whose result is, or has a term that is, a logarithm: a pH, or a log ratio. */
  private static final Pattern LOGARITHM =
      Pattern.compile("(?is)(^|;)[^;(/]*\\b(log|ln|log10|log2)\\s*+\\([^;]*+;?\\s*$");

  private QuantitySetting() {}

  /** Checks the settings at once, and gives their goal when it is told what is known. */
  public static BiFunction<Knowledge, Monitor, Goal> read(Settings settings, Study study) {
    String text = Names.trim(settings.text(QUANTITY));
    if (text.isEmpty()) {
      return (knowledge, monitor) -> Goal.INFORMATION;
    }
    Matcher place = PLACE.matcher(text);
    Quantity quantity =
        place.matches()
            ? new Quantity(text, study.simulator(), place(place.group(1), study), false)
            : formula(text, study);
    return (knowledge, monitor) -> PrecisionGoal.of(quantity, knowledge, monitor);
  }

  private static Quantity formula(String text, Study study) {
    ForwardModel model =
        Formula.parse(text, QUANTITY.key()).bind(study.priors().names(), List.of());
    List<String> uncertain = study.simulator().prior().names();
    if (model.parameters().stream().noneMatch(uncertain::contains)) {
      throw new BadInputException(
          QUANTITY.key(),
          Names.quote(text)
              + " depends on no uncertain parameter, so it is known already. Write a formula of "
              + Names.list(uncertain)
              + ".");
    }
    // A quantity is never measured, so any noise will do.
    Simulator simulator = new Simulator(model, new Noise(1, 0), study.simulator().prior());
    return new Quantity(text, simulator, Design.of(new double[0]), LOGARITHM.matcher(text).find());
  }

  private static Design place(String text, Study study) {
    List<Column> cells = new ArrayList<>();
    for (String entry : Codings.levels(text)) {
      String[] sides = entry.split("=", -1);
      if (sides.length != 2) {
        throw new BadInputException(
            QUANTITY.key(),
            Names.quote(entry) + " names no place. Write it like \"value at x=500, y=20\".");
      }
      if (Names.indexOf(study.variables(), sides[0]) < 0) {
        throw new BadInputException(
            QUANTITY.key(),
            Names.quote(Names.trim(sides[0]))
                + " is not a design variable. "
                + Names.suggest(sides[0], study.variables()));
      }
      cells.add(Column.texts(Names.trim(sides[0]), List.of(sides[1].replace("\"", ""))));
    }
    Table place = Table.of(QUANTITY.key(), cells);
    for (String variable : study.variables()) {
      if (place.find(variable).isEmpty()) {
        throw new BadInputException(
            QUANTITY.key(),
            "nothing says what "
                + Names.quote(variable)
                + " is. Give a value for each of "
                + Names.list(study.variables())
                + ".");
      }
    }
    return DesignTable.read(place, study.variables());
  }
}
