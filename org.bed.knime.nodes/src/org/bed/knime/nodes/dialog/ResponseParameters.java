package org.bed.knime.nodes.dialog;

import java.util.Map;
import org.bed.knime.core.run.BadInputException;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of a model whose runs may give several responses. */
public abstract class ResponseParameters extends ModelParameters {
  @Widget(
      title = "Responses",
      description =
          "If a run gives several readings, their names, separated by commas: names that the formula defines, or a simulator's outputs in their order. Measurements then have a column for each.")
  @TextInputWidget(placeholder = "Just one")
  @Layout(Sections.Responses.class)
  String responses = "";

  @Widget(
      title = "Responses with a noise of their own",
      description = "Each entry takes the place of the noise below, for one response.")
  @ArrayWidget(addButtonText = "Add a response's noise", elementTitle = "Noise")
  @Layout(Sections.Responses.class)
  @Persist(configKey = "response_noises")
  ResponseNoise[] responseNoises = {};

  @Override
  protected Map<String, String> values() {
    Map<String, String> values = super.values();
    for (ResponseNoise own : responseNoises) {
      if (values.keySet().stream()
          .anyMatch(("noise[" + own.response.strip() + "]")::equalsIgnoreCase)) {
        throw new BadInputException(
            "settings",
            "the response \"" + own.response + "\" has two entries for its noise. Remove one.");
      }
      values.putAll(own.values());
    }
    return values;
  }
}
