package org.bed.knime.core.step.mixed;

import static org.bed.knime.core.step.mixed.Draft.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bed.knime.core.step.mixed.Draft.Axis;

/** What is permitted, each with a rule that checks it. */
final class LimitFeatures {
  private static final double SLACK = 1e-7;
  private static final String UNPLANNED = "min_gap and shared hold among";

  static final List<Feature> ALL =
      List.of(
          Feature.of("levels", "values", LimitFeatures::levels),
          Feature.of("step", "values", LimitFeatures::step),
          Feature.of("log scale", "values", draft -> draft.limits.get(0).put("scale", "log")),
          Feature.of("max_move", "move", LimitFeatures::maxMove),
          Feature.of("min_gap", "gap", LimitFeatures::minGap),
          Feature.of("distance", "gap", LimitFeatures::distance),
          Feature.of("windows", "windows", LimitFeatures::windows),
          Feature.of("batch", "second", LimitFeatures::batch),
          Feature.of("one variable", "second", LimitFeatures::oneVariable).without("distance"),
          Feature.of("bound", "second", draft -> bound(draft, 0, 1.35)),
          Feature.of("mixture", "second", LimitFeatures::mixture),
          Feature.of("category", "category", LimitFeatures::category)
              .inFormulas()
              .without("binomial", "places"),
          sites("sites", false),
          sites("sites with costs", true));

  private LimitFeatures() {}

  private static void levels(Draft draft) {
    Axis axis = draft.first();
    double[] levels = DoubleStream.of(0, 0.2, 0.5, 0.8, 0.95).map(axis::at).toArray();
    draft.limits.get(0).keySet().retainAll(List.of("variable"));
    draft
        .limits
        .get(0)
        .put(
            "levels",
            DoubleStream.of(levels).mapToObj(Double::toString).collect(Collectors.joining(", ")));
    draft.rowRules.put(
        "levels",
        row -> DoubleStream.of(levels).anyMatch(level -> level == number(row, axis.name())));
  }

  private static void step(Draft draft) {
    Axis axis = draft.first();
    draft.limits.get(0).put("step", Math.round(1e8 * (axis.upper() - axis.lower())) / 1e9);
    draft.rowRules.put("step", row -> Math.abs(Math.IEEEremainder(axis.share(row), 0.1)) < SLACK);
  }

  private static void maxMove(Draft draft) {
    Axis axis = draft.first();
    draft.limits.get(0).put("max_move", 0.32 * (axis.upper() - axis.lower()));
    draft.designRules.put(
        "max_move",
        rows ->
            IntStream.range(0, rows.size())
                .allMatch(
                    at -> Math.abs(axis.share(rows.get(at)) - 0.2 - 0.3 * at) < 0.32 + SLACK));
  }

  private static void minGap(Draft draft) {
    Axis axis = draft.first();
    draft.limits.get(0).put("min_gap", 0.25 * (axis.upper() - axis.lower()));
    together(
        draft,
        "min_gap",
        (one, other) -> Math.abs(axis.share(one) - axis.share(other)) > 0.25 - SLACK);
  }

  private static void distance(Draft draft) {
    String x = draft.first().name();
    String y = draft.second().name();
    double gap = 0.28 * (draft.first().upper() - draft.first().lower());
    draft.limit(x + ", " + y, "min_gap", gap);
    together(
        draft,
        "distance",
        (one, other) ->
            Math.hypot(number(one, x) - number(other, x), number(one, y) - number(other, y))
                > gap - SLACK);
  }

  private static void batch(Draft draft) {
    Axis axis = draft.second();
    draft.limits.get(1).put("shared", "true");
    together(draft, "batch", (one, other) -> axis.share(one) == axis.share(other));
  }

  private static void together(
      Draft draft, String name, BiPredicate<Map<String, Object>, Map<String, Object>> rule) {
    draft.planned = 3;
    draft.deserved.add(UNPLANNED);
    draft.designRules.put(
        name,
        rows ->
            IntStream.range(0, rows.size())
                .allMatch(
                    at -> rows.stream().limit(at).allMatch(row -> rule.test(row, rows.get(at)))));
  }

  private static void windows(Draft draft) {
    Axis axis = draft.first();
    draft.planned = 3;
    draft.limit(axis.name(), "lower", axis.at(0), "upper", axis.at(0.3), "measurement", "1");
    draft.limit(axis.name(), "lower", axis.at(0.4), "upper", axis.at(1), "measurement", "2-3");
    draft.settings.put("stages", 3);
    draft.designRules.put(
        "windows",
        rows ->
            axis.share(rows.get(0)) < 0.3 + SLACK
                && rows.stream().skip(1).allMatch(row -> axis.share(row) > 0.4 - SLACK));
  }

  private static void oneVariable(Draft draft) {
    draft.limits.remove(1);
    draft.rowRules.put(
        "a variable without a line", row -> Math.abs(draft.second().share(row) - 0.5) < SLACK);
  }

  /** Bounds the sum of the two variables' shares of their ranges. */
  private static void bound(Draft draft, double lower, double upper) {
    String sum =
        draft.axes.stream()
            .map(
                axis ->
                    "(%s - (%s))/%s"
                        .formatted(axis.name(), axis.lower(), axis.upper() - axis.lower()))
            .collect(Collectors.joining(" + "));
    draft.limit(sum, "lower", lower, "upper", upper);
    draft.rowRules.put(
        "bound",
        row -> {
          double total = draft.first().share(row) + draft.second().share(row);
          return total > lower - SLACK && total < upper + SLACK;
        });
  }

  private static void mixture(Draft draft) {
    bound(draft, 1, 1);
    draft.cells.add(
        (number, row) ->
            row.put(draft.second().name(), draft.second().at(1 - draft.first().share(row))));
  }

  private static void category(Draft draft) {
    List<String> metals = List.of("iron", "zinc", "tin");
    draft.wrap(
        "(%s)*if(metal == \"zinc\", 1.4, if(metal == \"tin\", 0.6, 1))",
        old ->
            (p, row) ->
                old.at(p, row) * new double[] {1, 1.4, 0.6}[metals.indexOf(row.get("metal"))]);
    draft.model.put(
        "formula", "levels(metal, \"iron\", \"zinc\", \"tin\");" + draft.model.get("formula"));
    draft.cells.add((number, row) -> row.put("metal", metals.get(number % 3)));
    draft.limit("metal", "levels", "iron, zinc, tin");
    draft.rowRules.put("category", row -> metals.contains(row.get("metal")));
  }

  private static Feature sites(String name, boolean costs) {
    return Feature.of(name, "places", draft -> sites(draft, costs))
        .without("move", "windows", "values", "batch", "one variable");
  }

  private static void sites(Draft draft, boolean costs) {
    List<Map<String, Object>> sites = new ArrayList<>();
    for (int site = 0; site < 9; site++) {
      sites.add(draft.place(site, site / 8.0, site * 4 % 9 / 8.0));
      sites.get(site).put("name", "Site " + (char) ('A' + site));
      if (costs) {
        sites.get(site).put("cost", 1 + site % 3);
      }
    }
    draft.tables.put("sites", Draft.table(sites));
    draft.deserved.add("sites .*(left out|outside)");
    draft.designRules.put(
        "each site once",
        rows ->
            rows.size()
                == sites.stream()
                    .filter(
                        site ->
                            rows.stream()
                                .anyMatch(
                                    row ->
                                        draft.axes.stream()
                                            .allMatch(axis -> axis.share(row) == axis.share(site))))
                    .count());
    if (costs) {
      draft.settings.put("max_cost", 5);
      draft.designRules.put(
          "max_cost", rows -> rows.stream().mapToDouble(row -> number(row, "cost")).sum() <= 5);
    }
  }
}
