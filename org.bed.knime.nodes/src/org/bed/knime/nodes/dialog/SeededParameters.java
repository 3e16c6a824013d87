package org.bed.knime.nodes.dialog;

import org.bed.knime.nodes.adapter.StepParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;

/** The dialog of a step that draws random numbers. */
public abstract class SeededParameters extends StepParameters {
  @Widget(
      title = "Random seed",
      description =
          "The same seed gives the same result, here and on the command line. Try another to see"
              + " how much is chance.")
  @Layout(Sections.Sampling.class)
  long seed = 1;
}
