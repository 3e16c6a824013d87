package org.bed.knime.core.step.mixed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the jobs are asked for. */
final class GoalFeatures {
  static final List<Feature> ALL =
      List.of(
          Feature.of("target physical", "target", draft -> role(draft, "physical")),
          Feature.of("target error", "target", draft -> role(draft, "error")).without("correlated"),
          Feature.of(
              "target by name",
              "target",
              draft -> {
                String name = draft.unknowns.get(1).name();
                draft.settings.put("target", name);
                draft.target = unknown -> unknown.name().equals(name);
              }),
          Feature.of("quantity", "goal", GoalFeatures::product).without("phase"),
          Feature.of("value at", "goal", GoalFeatures::valueAt),
          Feature.of("decide", "goal", GoalFeatures::decide).weighing(2),
          Feature.of("detect", "goal", GoalFeatures::detect).without("detection limit").weighing(2),
          Feature.of(
                  "enough",
                  "counts",
                  draft -> {
                    draft.settings.putAll(Map.of("enough", 1.5, "count", 3));
                    draft.deserved.add("out of reach");
                  })
              .without("goal", "windows", "move", "sites with costs", "effort"),
          Feature.of(
                  "counts",
                  "counts",
                  draft -> {
                    draft.settings.put("counts", "1, 4");
                    draft.checks.put(
                        "design",
                        result ->
                            assertEquals(
                                draft.planned == 1 ? 2 : 3, result.table("gain").rowCount()));
                  })
              .without("windows", "move", "gap", "sites with costs")
              .weighing(0.5),
          Feature.of("accuracy", "effort", draft -> draft.settings.put("accuracy", 0.05))
              .weighing(0.5),
          Feature.of(
                  "paper's scheme",
                  "campaign",
                  draft ->
                      draft.settings.putAll(
                          Map.of("scheme", "paper", "stages", draft.has("windows") ? 3 : 2)))
              .weighing(0.5),
          Feature.of(
                  "wasserstein", "campaign", draft -> draft.settings.put("utility", "wasserstein"))
              .weighing(0.5));

  private GoalFeatures() {}

  private static void role(Draft draft, String role) {
    if (draft.unknowns.stream().noneMatch(Unknown::isError)) {
      PriorFeatures.giveErrorRole(draft);
    }
    draft.settings.put("target", role);
    draft.target = unknown -> unknown.isError() == role.equals("error");
  }

  private static void decide(Draft draft) {
    int at =
        draft.has("rivals") ? draft.unknowns.stream().map(Unknown::name).toList().indexOf("m") : 1;
    double level = at == 1 ? draft.unknowns.get(at).at(0.375) : 0.5;
    draft.settings.put("decide", draft.unknowns.get(at).name() + (at == 1 ? " > " + level : ""));
    draft.quantity = Optional.of(p -> p[at] > level ? 1 : 0);
    draft.deserved.add("settled");
  }

  private static void detect(Draft draft) {
    double[] usual = draft.unknowns.stream().mapToDouble(unknown -> unknown.at(0.7)).toArray();
    double value = draft.predict(new double[][] {usual}, draft.readings())[0][0];
    draft.settings.put(
        "detect",
        1.1 * value * (draft.has("binomial") ? 0.9 * Draft.number(draft.model, "trials") : 1));
  }

  private static void product(Draft draft) {
    draft.settings.put(
        "quantity", draft.unknowns.get(0).name() + "*" + draft.unknowns.get(1).name());
    draft.quantity = Optional.of(p -> p[0] * p[1]);
  }

  private static void valueAt(Draft draft) {
    Map<String, Object> place = draft.place(0, 0.9, 0.3);
    draft.settings.put(
        "quantity",
        place.entrySet().stream()
            .filter(cell -> !cell.getKey().equals("sd"))
            .map(Object::toString)
            .collect(Collectors.joining(", ", "value at ", "")));
    draft.quantity = draft.signal.map(signal -> p -> signal.at(p, place));
  }
}
