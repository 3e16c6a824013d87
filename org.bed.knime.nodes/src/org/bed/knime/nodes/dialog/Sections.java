package org.bed.knime.nodes.dialog;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections that dialogs share, in their order. KNIME leaves out those that stay empty. */
public interface Sections {
  /** What is unknown. */
  @Section(title = "What you want to learn")
  interface Priors {}

  /** What may be chosen. */
  @Section(title = "What you can choose")
  @After(Priors.class)
  interface Limits {}

  /** What one run gives. */
  @Section(title = "Several readings from one run")
  @After(Limits.class)
  interface Responses {}

  /** How exact a measurement is. */
  @Section(title = "Measurement noise")
  @After(Responses.class)
  interface Noise {}

  /** How a model reads dates. */
  @Section(title = "Dates and times")
  @After(Noise.class)
  @Advanced
  interface Times {}

  /** How hard the computation tries. */
  @Section(title = "Sampling")
  @After(Times.class)
  @Advanced
  interface Sampling {}
}
