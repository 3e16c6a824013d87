package org.bed.knime.nodes.simulatemeasurement;

import org.bed.knime.nodes.adapter.StepNode;
import org.knime.node.DefaultNodeFactory;

/** The node Simulate Measurement. Saved workflows refer to this class by name. */
public final class SimulateMeasurementNodeFactory extends DefaultNodeFactory {
  private static final String HELP =
      """
      <p>Use it to rehearse an experiment. The truth is a model in which nothing is unknown:
      a PDE Model, or a Formula Model that sets each parameter in a line such as
      <tt>strength = 2;</tt>. New rows are added to any earlier measurements.</p>
      """;

  static final StepNode NODE =
      StepNode.of(new SimulateMeasurementParameters())
          .withInputs("truth", "design", "measurements")
          .withTables("measurements")
          .withView();

  /** Called by KNIME. */
  public SimulateMeasurementNodeFactory() {
    super(NODE.describe(HELP, "synthetic data", "truth", "virtual experiment"));
  }
}
