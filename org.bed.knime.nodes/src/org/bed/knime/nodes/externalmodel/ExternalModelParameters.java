package org.bed.knime.nodes.externalmodel;

import org.bed.knime.nodes.dialog.AtLeast;
import org.bed.knime.nodes.dialog.AtMost;
import org.bed.knime.nodes.dialog.ModelParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

@LoadDefaultsForAbsentFields
final class ExternalModelParameters extends ModelParameters {
  @Widget(
      title = "Address of the server",
      description = "Where the UM-Bridge server listens, starting with http:// or https://.")
  @TextInputWidget(placeholder = "http://localhost:4242", patternValidation = IsAddress.class)
  String url = "";

  @Widget(title = "Name of the model", description = "What the server calls the model.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  String name = "forward";

  @Widget(
      title = "Parameters to send",
      description =
          "Their names in the order that the simulator expects, separated by commas."
              + " <tt>name=1.5</tt> sends a constant. If this is empty, all are sent in the"
              + " order of the priors.")
  @TextInputWidget(placeholder = "All, in the order of the priors")
  String parameters = "";

  @Widget(
      title = "Design variables to send",
      description =
          "Their names in the order that the simulator expects, separated by commas. If"
              + " this is empty, all are sent in the order of the design table.")
  @TextInputWidget(placeholder = "All, in the order of the design")
  String variables = "";

  @Widget(
      title = "Runs at once",
      description =
          "How many requests are under way at a time. Set it to the number of workers"
              + " behind the server.")
  @NumberInputWidget(
      minValidation = IsPositiveIntegerValidation.class,
      maxValidation = AtMost.Requests.class)
  int concurrency = 4;

  @Widget(
      title = "Folder for finished runs",
      description =
          "Finished runs are kept here, so that they are not repeated after a failure"
              + " or a restart. Give its full path. Empty the folder when the simulator changes.")
  @TextInputWidget(placeholder = "Do not keep them")
  String cache = "";

  @Widget(
      title = "Longest wait for a run, in seconds",
      description = "A request that takes longer has failed.",
      advanced = true)
  @NumberInputWidget(minValidation = AtLeast.Thousandth.class, maxValidation = AtMost.Seconds.class)
  double timeout = 600;

  @Widget(
      title = "Retries",
      description = "How often a request is sent again when the server does not answer it.",
      advanced = true)
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.Ten.class)
  int retries = 2;

  @Widget(
      title = "Slopes",
      description = "Where the derivatives in the design variables come from.",
      advanced = true)
  @ValueSwitchWidget
  Derivatives derivatives = Derivatives.AUTOMATIC;

  @Widget(
      title = "Step for numerical slopes",
      description =
          "The step of finite differences, as a share of a variable's range. Raise it"
              + " if the simulator's output is rounded or noisy.",
      advanced = true)
  @NumberInputWidget(minValidation = AtLeast.Trillionth.class, maxValidation = AtMost.Tenth.class)
  @Persist(configKey = "difference_step")
  double differenceStep = 1e-6;

  @Override
  public String command() {
    return "external-model";
  }

  enum Derivatives {
    @Label(
        value = "Automatic",
        description = "From the server if it has them, and by finite differences if not.")
    AUTOMATIC,
    @Label(
        value = "Always numerical",
        description = "By finite differences, whatever the server offers.")
    DIFFERENCES
  }

  static final class IsAddress extends PatternValidation {
    @Override
    protected String getPattern() {
      return "\\s*[hH][tT][tT][pP][sS]?://\\S+\\s*";
    }

    @Override
    public String getErrorMessage() {
      return "Enter an address that starts with http:// or https://.";
    }
  }
}
