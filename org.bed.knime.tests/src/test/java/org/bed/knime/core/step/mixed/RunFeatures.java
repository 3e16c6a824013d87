package org.bed.knime.core.step.mixed;

import static org.bed.knime.core.step.mixed.Draft.number;
import static org.bed.knime.core.step.mixed.Draft.row;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs that give several readings. */
final class RunFeatures {
  static final List<Feature> ALL =
      List.of(
          several("conditions", "conditions", RunFeatures::conditions).without("binomial"),
          several(
                  "scenarios",
                  "conditions",
                  draft -> {
                    conditions(draft);
                    draft.tables.put(
                        "conditions",
                        Draft.table(
                            List.of(row("w", 0.7, "frequency", 3), row("w", 1.2, "frequency", 1))));
                    draft.hasReference = false;
                    draft.skipped.add("prior-ensemble");
                  })
              .without("binomial"),
          several("responses", "responses", RunFeatures::responses).without("measured column"),
          several(
                  "noise by response",
                  "responses",
                  draft -> {
                    responses(draft);
                    draft.model.put("noise_sd[low]", number(draft.model, "noise_sd") / 3);
                  })
              .without("measured column", "poisson", "binomial", "uncertain sd", "unknown noise"));

  private RunFeatures() {}

  private static Feature several(String name, String group, Consumer<Draft> change) {
    return Feature.of(name, group, change).inFormulas().without("value at").weighing(1.5);
  }

  private static void conditions(Draft draft) {
    List<Map<String, Object>> conditions = List.of(row("w", 0.7), row("w", 1.2));
    draft.wrap("(%s)*w", old -> (p, row) -> old.at(p, row) * number(row, "w"));
    draft.tables.put("conditions", Draft.table(conditions));
    draft.readUnder(conditions);
  }

  private static void responses(Draft draft) {
    draft.wrap(
        "high = %s; low = 0.6*high; high",
        old -> (p, row) -> old.at(p, row) * ("low".equals(row.get("response")) ? 0.6 : 1));
    draft.model.put("responses", "high, low");
    draft.readUnder(List.of(row("response", "high"), row("response", "low")));
  }
}
