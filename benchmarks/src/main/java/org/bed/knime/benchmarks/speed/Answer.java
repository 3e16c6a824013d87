package org.bed.knime.benchmarks.speed;

import java.util.List;

/**
 * An estimate, and how long it took.
 *
 * @param seconds by the clock on the wall
 * @param cpuSeconds of the thread or process, which other work on the machine hardly changes
 */
record Answer(double seconds, double cpuSeconds, double eig, double[] gradient) {
  static double medianSeconds(List<Answer> answers) {
    return Timing.median(answers.stream().mapToDouble(Answer::seconds).toArray());
  }
}
