package org.bed.knime.core.step.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bed.knime.core.eig.precision.PrecisionEstimator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.variable.Histories;
import org.bed.knime.core.model.variable.IsoTime;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Prior;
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
              + " y=20\". Empty for none.");

  private static final Pattern PLACE = Pattern.compile("(?is)value\\s++at\\s++(.*)");

  /** A formula whose result is, or has a term that is, a logarithm: a pH, or a log ratio. */
  private static final Pattern LOGARITHM =
      Pattern.compile("(?is)(^|;)[^;(/]*\\b(log|ln|log10|log2)\\s*+\\([^;]*+;?\\s*$");

  private QuantitySetting() {}

  /** The quantity that the settings name, if any. */
  public static Optional<Quantity> read(Settings settings, Study study) {
    String text = settings.text(QUANTITY);
    Prior prior = study.simulator().prior();
    int named = Names.indexOf(prior.names(), text);
    if (named >= 0 && prior.marginal(named).choice().filter(Choice::isWords).isPresent()) {
      throw new BadInputException(
          QUANTITY.key(),
          Names.quote(text)
              + " is a choice among words, which have no size. Put it in decide instead.");
    }
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(
            isPrediction(text)
                ? prediction(text, QUANTITY.key(), study)
                : formula(text, QUANTITY.key(), study));
  }

  /** Whether a text asks for the model's value at a place. */
  static boolean isPrediction(String text) {
    return PLACE.matcher(text).matches();
  }

  /** Whether a formula is only ever 0 or 1 under the prior, and wherever it has a value. */
  static boolean isCondition(Quantity quantity, Study study) {
    if (isPrediction(quantity.name())) {
      return false;
    }
    double[][] points =
        PrecisionEstimator.typicalPoints(Knowledge.prior(study.simulator()), Monitor.SILENT);
    return Arrays.stream(quantity.values(points, Monitor.SILENT))
        .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
  }

  /** The place of a prediction as a table, if any of its values is a word. */
  static Optional<Table> worded(String text, String setting) {
    return Optional.of(text)
        .filter(QuantitySetting::isPrediction)
        .map(own -> cells(own, setting))
        .filter(
            place ->
                place.columns().stream()
                    .anyMatch(
                        cell ->
                            Double.isNaN(cell.number(0)) && IsoTime.parse(cell.text(0)).isEmpty()));
  }

  /** A formula of the parameters, which messages place in a setting. */
  static Quantity formula(String text, String setting, Study study) {
    ForwardModel model = Formula.parse(text, setting).bind(study.priors().names(), List.of());
    List<String> uncertain = study.simulator().prior().names();
    if (model.parameters().stream().noneMatch(uncertain::contains)) {
      throw new BadInputException(
          setting,
          Names.quote(text)
              + " depends on no uncertain parameter, so it is known already. Write a formula of "
              + Names.list(uncertain)
              + ".");
    }
    // A quantity is never measured, so any noise will do.
    Simulator simulator = new Simulator(model, new Noise(1, 0), study.simulator().prior());
    return new Quantity(text, simulator, Design.of(new double[0]), LOGARITHM.matcher(text).find());
  }

  /** The model's value at a place. */
  static Quantity prediction(String text, String setting, Study study) {
    Table place = cells(text, setting);
    for (String name : place.columnNames()) {
      if (Names.indexOf(study.variables(), name) < 0) {
        throw new BadInputException(
            setting,
            Names.quote(name)
                + " is not a design variable. "
                + Names.suggest(name, study.variables()));
      }
    }
    for (String variable : study.variables()) {
      if (study.variables().coding(variable) instanceof Histories) {
        throw new BadInputException(
            setting,
            "the model reads a log or doses, which a place cannot give. Ask for a formula of the parameters, or use Predict.");
      }
      if (place.find(variable).isEmpty()) {
        throw new BadInputException(
            setting,
            "nothing says what "
                + Names.quote(variable)
                + " is. Give a value for each of "
                + Names.list(study.variables())
                + ".");
      }
    }
    return new Quantity(text, study.simulator(), DesignTable.read(place, study.variables()), false);
  }

  private static Table cells(String text, String setting) {
    List<Column> cells = new ArrayList<>();
    for (String entry : Codings.levels(PLACE.matcher(text).replaceFirst("$1"))) {
      String[] sides = entry.split("=", -1);
      if (sides.length != 2) {
        throw new BadInputException(
            setting,
            Names.quote(entry) + " names no place. Write it like \"value at x=500, y=20\".");
      }
      cells.add(
          Column.texts(Names.trim(sides[0]), List.of(Names.trim(sides[1].replace("\"", "")))));
    }
    return Table.of(setting, cells);
  }
}
