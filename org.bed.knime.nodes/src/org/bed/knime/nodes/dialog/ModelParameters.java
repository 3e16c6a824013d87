package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.adapter.StepParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The dialog of a step that writes a model table. */
public abstract class ModelParameters extends StepParameters {
  @Widget(
      title = "Noise (standard deviation)",
      description = "The typical error of one measurement, in the units of the measurement.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Layout(Sections.Noise.class)
  @Persist(configKey = "noise_sd")
  double noiseSd = 0.05;

  @Widget(
      title = "Noise that grows with the signal",
      description =
          "A further error as a share of the predicted value: 0.1 means 10%. The two add as"
              + " squares. Both may be 0 only in a model that serves as the truth.")
  @NumberInputWidget(
      minValidation = IsNonNegativeValidation.class,
      maxValidation = AtMost.Million.class)
  @Layout(Sections.Noise.class)
  @Persist(configKey = "noise_relative")
  double noiseRelative = 0;
}
