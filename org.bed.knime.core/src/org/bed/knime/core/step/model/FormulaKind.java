package org.bed.knime.core.step.model;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.formula.OdeClock;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;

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
        ? Formula.parse(model.settings().text(FORMULA), model.place()).clock()
        : Optional.empty();
  }

  @Override
  public String name() {
    return "formula";
  }

  @Override
  public List<Setting> settings() {
    return List.of(FORMULA);
  }

  @Override
  public void check(Settings settings, String place) {
    Formula.parse(settings.text(FORMULA), place);
  }

  @Override
  public Optional<ModelNames> names(Settings settings, String place) {
    Formula formula = Formula.parse(settings.text(FORMULA), place);
    return Optional.of(new ModelNames(formula.names(), List.of(), formula.categories()));
  }

  @Override
  public ForwardModel create(Settings settings, ModelContext context) {
    return Formula.parse(settings.text(FORMULA), context.place())
        .bind(context.parameters(), context.variables());
  }

  @Override
  public List<String> categories(Settings settings, String place) {
    return Formula.parse(settings.text(FORMULA), place).categories();
  }

  @Override
  public void advise(Settings settings, ModelContext context, Monitor monitor) {
    Formula.parse(settings.text(FORMULA), context.place())
        .warnings(context.variables())
        .forEach(monitor::warn);
  }
}
