package org.bed.knime.nodes.pdemodel;

import org.knime.node.parameters.widget.choices.Label;

/** How the release is spread round the source's centre. */
enum Shape {
  @Label(value = "Gaussian", description = "A bell curve.")
  GAUSSIAN,
  @Label(
      value = "Rational",
      description = "The wrong shape as the paper prints it: a narrow spike with long tails.")
  RATIONAL,
  @Label(
      value = "Quartic",
      description =
          "The wrong shape that the paper's network weights correct: a flat top with"
              + " long tails.")
  QUARTIC
}
