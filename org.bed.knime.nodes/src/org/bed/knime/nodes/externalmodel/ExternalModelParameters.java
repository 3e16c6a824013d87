package org.bed.knime.nodes.externalmodel;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Settings;
import org.bed.knime.nodes.dialog.ResponseParameters;
import org.bed.knime.nodes.dialog.Started;
import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.list.StartingPoint;
import org.knime.core.util.pathresolve.ResolverUtil;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

@LoadDefaultsForAbsentFields
final class ExternalModelParameters extends ResponseParameters {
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
      title = "Most runs (0 = no limit)",
      description =
          "No more requests than this are made. An emulator is fitted to them, and stands in for the simulator.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(MaxRuns.class)
  String maxRuns = "0";

  @Widget(
      title = "Variable that numbers the outputs",
      description =
          "For a simulator that takes only parameters and returns a fixed list of outputs: the design variable that says, from 1, which of them is read.",
      advanced = true)
  @TextInputWidget(placeholder = "None: the design is sent")
  String output = "";

  @Widget(
      title = "Options for the server",
      description = "A JSON object that is sent as the config of each request.",
      advanced = true)
  @TextInputWidget(placeholder = "None")
  String config = "";

  /** There is no starting point for a simulator, but the noise's fields refer to one. */
  @ValueReference(Started.Start.class)
  String start = StartingPoint.OWN;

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
              + " or a restart. Give its full path, or one such as knime://knime.workflow.data/runs. Empty the folder when the simulator changes.")
  @TextInputWidget(placeholder = "Do not keep them")
  String cache = "";

  @Widget(
      title = "Longest wait for a run, in seconds",
      description = "A request that takes longer has failed.",
      advanced = true)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Timeout.class)
  String timeout = "600";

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
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(DifferenceStep.class)
  String differenceStep = "1e-6";

  @Override
  public Settings settings(Upstream upstream) {
    Map<String, String> values = values();
    if (cache.strip().toLowerCase(Locale.ROOT).startsWith("knime:")) {
      values.put("cache", local(cache.strip()));
    }
    return Settings.of(step().info().settings(), values);
  }

  private static String local(String address) {
    String fault = "it is not on this computer";
    try {
      File folder = ResolverUtil.resolveURItoLocalFile(new URI(address.replace(" ", "%20")));
      if (folder != null) {
        return folder.toPath().normalize().toString();
      }
    } catch (IOException | URISyntaxException unresolved) {
      fault = String.valueOf(unresolved.getMessage());
    }
    throw new BadInputException(
        "settings",
        "the folder "
            + address
            + " cannot be used ("
            + fault
            + "). Give the full path of a local folder.");
  }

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

  static final class MaxRuns extends CountField {}

  static final class Timeout extends RealField {}

  static final class DifferenceStep extends RealField {}
}
