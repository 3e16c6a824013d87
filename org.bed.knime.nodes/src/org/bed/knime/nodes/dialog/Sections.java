package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections that dialogs share, in their order. KNIME leaves out those that stay empty. */
public interface Sections {
  /** What is unknown. */
  @Section(title = "Unknown parameters")
  interface Priors {}

  /** What may be chosen. */
  @Section(title = "Where and when you can measure")
  @After(Priors.class)
  interface Limits {}

  /** How exact a measurement is. */
  @Section(title = "Measurement noise")
  @After(Limits.class)
  interface Noise {}

  /** How hard the computation tries. */
  @Section(title = "Sampling")
  @After(Noise.class)
  @Advanced
  interface Sampling {}
}
