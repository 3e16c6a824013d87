package org.bed.knime.nodes.formulamodel;

import org.bed.knime.nodes.dialog.ModelParameters;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextAreaWidget;

@LoadDefaultsForAbsentFields
final class FormulaModelParameters extends ModelParameters {
  @Widget(
      title = "Formula",
      description =
          "Optional lines of the form <tt>name = expression;</tt> and then the result."
              + " You can use + - * / ^, brackets, exp, log, sqrt, abs, sin, cos, tan, tanh,"
              + " erf, min, max and pi.")
  @TextAreaWidget(rows = 8)
  @ValueReference(FormulaValue.class)
  String formula =
      "r2 = (x - source_x)^2 + (y - source_y)^2;\nstrength / (4*pi*t) * exp(-r2 / (4*t))";

  @TextMessage(FormulaFault.class)
  @Nullable Void fault;

  @Override
  public String command() {
    return "formula-model";
  }

  interface FormulaValue extends ParameterReference<String> {}
}
