package org.bed.knime.core.step.mixed;

import java.util.List;
import java.util.function.UnaryOperator;

/** Other priors than a model's own. The first parameter of every model is mostly above 0. */
final class PriorFeatures {
  static final List<Feature> ALL =
      List.of(
          first(
              "cut prior",
              old ->
                  new Unknown(old.name(), old.cells(), p -> old.at(0.2 + 0.7 * p))
                      .within(old.at(0.2), old.at(0.9))),
          first(
              "loguniform",
              old ->
                  Unknown.of(
                          old.name(),
                          "loguniform",
                          p -> old.at(0.1) * Math.pow(old.at(0.99) / old.at(0.1), p))
                      .within(old.at(0.1), old.at(0.99))),
          first(
                  "fixed",
                  old ->
                      Unknown.of(old.name(), "fixed", p -> old.at(0.5)).with("mean", old.at(0.5)))
              .without("correlated", "error role", "target"),
          Feature.of(
              "correlated",
              "correlation",
              draft -> {
                draft.correlation = draft.random.nextBoolean() ? 0.9 : -0.6;
                String cell = draft.unknowns.get(0).name() + "=" + draft.correlation;
                draft.unknowns.set(1, draft.unknowns.get(1).with("correlation", cell));
              }),
          Feature.of("error role", "role", PriorFeatures::giveErrorRole));

  private PriorFeatures() {}

  static void giveErrorRole(Draft draft) {
    draft.unknowns.set(1, draft.unknowns.get(1).with("role", "error"));
  }

  private static Feature first(String name, UnaryOperator<Unknown> change) {
    return Feature.of(
        name, "prior", draft -> draft.unknowns.set(0, change.apply(draft.unknowns.get(0))));
  }
}
