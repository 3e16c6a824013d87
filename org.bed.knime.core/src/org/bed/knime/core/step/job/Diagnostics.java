package org.bed.knime.core.step.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The methods that a job has run. Repeats of one with the same outcome are added up in one row. */
final class Diagnostics {
  static final Port PORT =
      Port.of(
          "diagnostics",
          "What the job did: each sampler, proposal and stage of the search, with its effective"
              + " sample size and its model runs.");

  private final Map<List<String>, Tally> rows = new LinkedHashMap<>();

  private record Tally(int times, double effectiveSize, long modelRuns) {
    Tally plus(Tally other) {
      boolean less = other.effectiveSize < effectiveSize || Double.isNaN(effectiveSize);
      return new Tally(
          times + other.times,
          less ? other.effectiveSize : effectiveSize,
          modelRuns + other.modelRuns);
    }
  }

  synchronized void add(
      String stage, String method, String outcome, double effectiveSize, long modelRuns) {
    double size = Double.isFinite(effectiveSize) && effectiveSize >= 0 ? effectiveSize : Double.NaN;
    rows.merge(List.of(stage, method, outcome), new Tally(1, size, modelRuns), Tally::plus);
  }

  synchronized Table table() {
    List<Tally> tallies = List.copyOf(rows.values());
    return Table.of(
        PORT.name(),
        List.of(
            words("stage", 0),
            words("method", 1),
            words("outcome", 2),
            Column.integers("times", tallies.stream().mapToInt(Tally::times).toArray()),
            Tables.numbers("effective_size", tallies, Tally::effectiveSize),
            Tables.numbers("model_runs", tallies, Tally::modelRuns)));
  }

  private Column words(String name, int position) {
    return Column.texts(name, rows.keySet().stream().map(key -> key.get(position)).toList());
  }
}
