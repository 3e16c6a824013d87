package org.bed.knime.nodes.plumemodel;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Plume Model. Saved workflows refer to this class by name. */
public final class PlumeModelNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>A steady Gaussian plume in three dimensions, over flat ground, in metres and seconds.
      Each row of a design or of measurements gives the sensor's x (east) and y (north),
      wind_speed, wind_from (degrees clockwise from north), and stability (A to F) or wind_sd
      (degrees). A column z gives its height. With x_end and y_end, the reading is the mean
      along that beam.</p>
      <p>Pick a starting point: it suggests priors for the errors that a real plume has. For
      several sources, connect a table of them. A prior for rate then holds for each, and one
      for rate[tank] for that source alone.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new PlumeModelParameters()).withInputs("sources", "model").withTables("model");

  /** Called by KNIME. */
  public PlumeModelNodeFactory() {
    super(NODE.describe(HELP, "Gaussian plume", "dispersion", "leak", "methane", "open path"));
  }
}
