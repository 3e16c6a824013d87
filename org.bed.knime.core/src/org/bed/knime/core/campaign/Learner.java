package org.bed.knime.core.campaign;

import java.util.List;
import java.util.function.Function;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.run.Monitor;

/** One scheme's knowledge as a campaign goes on, and how it places the second measurement. */
interface Learner {
  /** Members in each stage's belief. */
  int MEMBERS = 1024;

  /** The present belief. */
  Belief belief();

  /** Every uncertain parameter of the original prior. */
  List<Summary> summaries();

  /**
   * Takes in the stage's first measurement, and any second one that it chooses.
   *
   * @param region where the second may be
   * @param instrument takes a measurement at a place
   * @return the second measurement, or none
   */
  Measurements learn(
      Measurements first,
      Region region,
      Function<double[], Measurements> instrument,
      Seed seed,
      Monitor monitor);
}
