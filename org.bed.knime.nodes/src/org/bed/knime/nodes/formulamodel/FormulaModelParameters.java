package org.bed.knime.nodes.formulamodel;

import java.util.function.Supplier;
import org.bed.knime.nodes.dialog.ResponseParameters;
import org.bed.knime.nodes.dialog.Started;
import org.bed.knime.nodes.list.StartingPoint;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class FormulaModelParameters extends ResponseParameters {
  @Widget(
      title = "Start from",
      description =
          "A common model: decay, dose-response, enzyme kinetics, Arrhenius, oral dosing, a response surface, a gas plume or a puff. Picking one replaces what is typed here, and suggests priors and ranges to the next node.")
  @ChoicesProvider(Started.Points.class)
  @ValueReference(Started.Start.class)
  @Migration(Started.Own.class)
  String start = "puff";

  @Widget(
      title = "What a measurement would read",
      description =
          "A formula as in a spreadsheet. Lines of the form <tt>name = expression;</tt> may come before the result. You can use + - * / ^, comparisons, <tt>if</tt>, and functions such as exp, ln, log10, sqrt, min and max. <tt>catalyst == \"nickel\"</tt> tests a word. <tt>c' = -k*c; c(0) = 1; c</tt> solves a rate equation over the time t.")
  @TextAreaWidget(rows = 5)
  @ValueReference(FormulaValue.class)
  @ValueProvider(StartedFormula.class)
  String formula = StartingPoint.PUFF;

  @TextMessage(FormulaFault.class)
  @Nullable Void fault;

  @Widget(
      title = "Column that tells runs apart",
      description =
          "For a formula with <tt>logged(heat);</tt> or <tt>dosed(body, amt);</tt>, which take a run's history from its rows: the column that names the batch or the subject.",
      advanced = true)
  @TextInputWidget(placeholder = "run, if there is one")
  @Persist(configKey = "run_by")
  String runBy = "";

  @Override
  public String startingPoint() {
    return start;
  }

  @Override
  public String command() {
    return "formula-model";
  }

  interface FormulaValue extends ParameterReference<String> {}

  static final class StartedFormula implements StateProvider<String> {
    private Supplier<String> start = () -> "";
    private Supplier<String> typed = () -> "";

    @Override
    public void init(StateProviderInitializer dialog) {
      start = dialog.computeFromValueSupplier(Started.Start.class);
      typed = dialog.getValueSupplier(FormulaValue.class);
    }

    @Override
    public String computeState(NodeParametersInput node) {
      return StartingPoint.named(start.get()).map(point -> point.value("formula")).orElseGet(typed);
    }
  }
}
