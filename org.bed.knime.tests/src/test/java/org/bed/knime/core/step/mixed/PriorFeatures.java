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
          Feature.of("rivals", "choice", PriorFeatures::rivals).inFormulas().weighing(1.5),
          Feature.of("choice of numbers", "choice", PriorFeatures::numbers).inFormulas(),
          Feature.of("error role", "role", PriorFeatures::giveErrorRole));

  private PriorFeatures() {}

  static void giveErrorRole(Draft draft) {
    draft.unknowns.set(1, draft.unknowns.get(1).with("role", "error"));
  }

  /** A second form of the model, with a parameter of its own. */
  private static void rivals(Draft draft) {
    int at = draft.unknowns.size();
    draft.unknowns.add(
        Unknown.of("m", "choice", p -> p < 0.625 ? 0 : 1)
            .with("levels", "no, yes")
            .with("weights", "5, 3"));
    draft.unknowns.add(Unknown.lognormal("boost", 1.4, 0.15));
    draft.wrap(
        "(%s)*if(m, boost, 1)", old -> (p, row) -> old.at(p, row) * (p[at] > 0 ? p[at + 1] : 1));
  }

  private static void numbers(Draft draft) {
    int at = draft.unknowns.size();
    draft.unknowns.add(Unknown.of("m", "choice", p -> Math.floor(3 * p)).with("levels", "0, 1, 2"));
    draft.wrap("(%s) + m", old -> (p, row) -> old.at(p, row) + p[at]);
  }

  private static Feature first(String name, UnaryOperator<Unknown> change) {
    return Feature.of(
        name, "prior", draft -> draft.unknowns.set(0, change.apply(draft.unknowns.get(0))));
  }
}
