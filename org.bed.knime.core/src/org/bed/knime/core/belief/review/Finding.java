package org.bed.knime.core.belief.review;

import java.util.List;

/**
 * One possible cause of a misfit.
 *
 * @param subject the column that it blames, or empty for the noise itself
 * @param chance how often a right model would show it as strongly, if nothing else were tried
 * @param gain the log-likelihood that allowing for it would add, less 1 for each number that takes
 * @param message its size and its remedy
 * @param endsPattern whether allowing for it is known to leave no {@link Pattern}
 */
record Finding(String subject, double chance, double gain, String message, boolean endsPattern) {
  Finding(String subject, double chance, double gain, String message) {
    this(subject, chance, gain, message, false);
  }

  /** Those that chance does not explain, where all of them together may take so much of it. */
  static List<Finding> beyond(double chance, List<Finding> tried) {
    return tried.stream().filter(each -> each.chance < chance / tried.size()).toList();
  }

  /** The gain from explaining a share of the variance of so many residuals by so many numbers. */
  static double gain(double share, int residuals, int numbers) {
    return -0.5 * residuals * Math.log(Math.max(1 - share, Double.MIN_NORMAL)) - numbers;
  }
}
