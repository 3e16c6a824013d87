package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.model.variable.Recorded;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** {@code kind=formula}: arithmetic over the parameters and the design variables. */
public final class FormulaKind implements ModelKind {
  private static final Setting FORMULA =
      Setting.text(
          "formula",
          "",
          "What a sensor reads: optional \"name = expression;\" lines, then the result. It may use"
              + " parameters, design variables, + - * / ^, functions such as exp, log (natural) and"
              + " sqrt, and choices such as if(catalyst == \"nickel\", b, 0). ODEs over t are statements too: x' = -k*x; x(0) = 5; dose(x, amount, first, interval, count); x");

  /** How the ODEs of a model use the time, if it is a formula that has any. */
  public static Optional<OdeClock> clock(ModelTable model) {
    return model.kind() instanceof FormulaKind
        ? parse(model.settings(), model.place()).clock()
        : Optional.empty();
  }

  /** The columns whose history a model reads, if it is a formula. */
  public static List<Recorded> recorded(ModelTable model) {
    return model.kind() instanceof FormulaKind
        ? parse(model.settings(), model.place()).recorded()
        : List.of();
  }

  /** By name, a model for each definition that is a profile, if the model is a formula. */
  public static Map<String, ForwardModel> profiles(
      ModelTable model, List<String> parameters, Variables variables) {
    return model.kind() instanceof FormulaKind
        ? parse(model.settings(), model.place()).profiles(parameters, variables)
        : Map.of();
  }

  /** The formula of a model table's settings, with its responses. */
  public static Formula parse(Settings settings, String place) {
    return Formula.parse(
        settings.text(FORMULA), place, RunSettings.responses(settings, place).names());
  }

  @Override
  public String name() {
    return "formula";
  }

  @Override
  public List<Setting> settings() {
    return List.of(FORMULA, RunSettings.RESPONSES, RunSettings.RUN_BY);
  }

  @Override
  public void check(Settings settings, String place) {
    if (parse(settings, place).recorded().isEmpty() && !RunSettings.runBy(settings).isEmpty()) {
      throw new BadInputException(
          place,
          "run_by tells runs apart for logged(...) and dosed(...), but the formula has neither. Add one, or remove run_by. For an error that a run's readings share, use shared_by.");
    }
  }

  @Override
  public Optional<ModelNames> names(Settings settings, String place) {
    Formula formula = parse(settings, place);
    return Optional.of(
        new ModelNames(
            formula.names().stream()
                .filter(
                    name ->
                        RunSettings.responses(settings, place).isEmpty()
                            || !Names.same(name, Responses.VARIABLE))
                .toList(),
            List.of(),
            formula.categories()));
  }

  @Override
  public ForwardModel create(Settings settings, ModelContext context) {
    return parse(settings, context.place()).bind(context.parameters(), context.variables());
  }

  @Override
  public List<String> categories(Settings settings, String place) {
    return parse(settings, place).categories();
  }

  @Override
  public void advise(Settings settings, ModelContext context, Monitor monitor) {
    parse(settings, context.place()).warnings(context.variables()).forEach(monitor::warn);
  }
}
