package org.bed.knime.core.belief.review;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.bed.knime.core.observation.Observation;
import org.bed.knime.core.run.Monitor;

/** Reviews each response's residuals on their own, as each has its own noise and units. */
final class ByResponse {
  private static final String SETTING =
      "\\b(noise|noise_sd|noise_relative|noise_offset|shared_sd|shared_by|shared_scale)(?= =| about| and shared| in priors)";

  private ByResponse() {}

  /** The findings, whose remedies name the settings of their response. */
  static List<String> findings(Scores all, Monitor monitor) {
    Observation observation = all.simulator().observation();
    List<int[]> rows = observation.rowsByResponse(all.data().design());
    List<String> findings = new ArrayList<>();
    for (int part = 0; part < rows.size(); part++) {
      String name = all.noise().responses().names().get(part);
      new NoiseReview(
              all.simulator(),
              all.data().select(rows.get(part)),
              all.point(),
              all.residuals().select(rows.get(part)),
              all.noise().part(part),
              observation.part(part).hasSharedSd())
          .findings(monitor)
          .forEach(
              finding ->
                  findings.add(
                      "For "
                          + name
                          + ": "
                          + finding.replaceAll(
                              SETTING, "$1" + Matcher.quoteReplacement("[" + name + "]"))));
    }
    return findings;
  }
}
