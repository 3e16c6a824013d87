package org.bed.knime.core.step.mixed;

import static org.bed.knime.core.step.mixed.Draft.number;
import static org.bed.knime.core.step.mixed.Draft.row;
import static org.bed.knime.core.step.mixed.Unknown.lognormal;
import static org.bed.knime.core.step.mixed.Unknown.normal;
import static org.bed.knime.core.step.mixed.Unknown.uniform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bed.knime.core.model.external.TestServer;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.mixed.Draft.Axis;
import org.bed.knime.core.table.Table;

/** The kinds of model. All read above 0, so that any kind of noise suits them. */
final class ModelFeatures {
  private static final Axis X = new Axis("x", 0.1, 2);
  private static final Axis Y = new Axis("y", 0, 1.5);
  private static final Axis T = new Axis("t", 0.2, 8);
  private static final Form DECAY = (p, x, y) -> p[0] * Math.exp(-p[1] * x) + p[1] * y * y;
  private static final Unknown[] OF_DECAY = {lognormal("a", 5, 0.3), lognormal("b", 0.8, 0.35)};

  static final List<Feature> ALL =
      List.of(
          formula("decay", "a*exp(-b*x) + b*y^2", DECAY, X, OF_DECAY),
          formula(
              "line",
              "8 + a*x + b*y",
              (p, x, y) -> 8 + p[0] * x + p[1] * y,
              X,
              normal("a", 1, 0.6),
              normal("b", 1, 0.8)),
          formula(
              "saturation",
              "0.5 + a*(1 + y)/(1 + (b/x)^c)",
              (p, x, y) -> 0.5 + p[0] * (1 + y) / (1 + Math.pow(p[1] / x, p[2])),
              X,
              uniform("a", 2, 6),
              lognormal("b", 0.7, 0.5),
              lognormal("c", 2, 0.3)),
          formula(
              "wave",
              "5 + a*sin(b*x + y)",
              (p, x, y) -> 5 + p[0] * Math.sin(p[1] * x + y),
              X,
              uniform("a", 1, 3),
              uniform("b", 1, 9)),
          formula(
                  "phase",
                  "5 + a*cos(2*x + y - b)",
                  (p, x, y) -> 5 + p[0] * Math.cos(2 * x + y - p[1]),
                  X,
                  uniform("a", 1, 3),
                  uniform("b", 0, 2 * Math.PI).with("distribution", "angle"))
              .without("correlated"),
          formula(
              "ridge",
              "1 + a*b*(x + y)",
              (p, x, y) -> 1 + p[0] * p[1] * (x + y),
              X,
              uniform("a", 0.5, 3),
              lognormal("b", 1, 0.5)),
          formula(
              "mirror",
              "1 + a*(x - b)^2 + b^2*y",
              (p, x, y) -> 1 + p[0] * Math.pow(x - p[1], 2) + p[1] * p[1] * y,
              X,
              uniform("a", 0.3, 1),
              uniform("b", -2, 2)),
          formula(
                  "edge",
                  "2 + y + if(x > b, a, 0)",
                  (p, x, y) -> 2 + y + (x > p[1] ? p[0] : 0),
                  X,
                  lognormal("a", 2.5, 0.3),
                  uniform("b", 0.3, 1.8))
              .weighing(0.5),
          formula(
              "decades",
              "0.5 + y + a*x/(b + x)",
              (p, x, y) -> 0.5 + y + p[0] * x / (p[1] + x),
              new Axis("x", 0.01, 1000),
              lognormal("a", 5, 0.3),
              lognormal("b", 30, 2)),
          formula(
              "five terms",
              "1 + a*x + b*y + c*exp(-d*x) + g*x*y",
              (p, x, y) -> 1 + p[0] * x + p[1] * y + p[2] * Math.exp(-p[3] * x) + p[4] * x * y,
              X,
              lognormal("a", 1, 0.3),
              lognormal("b", 1, 0.3),
              uniform("c", 1, 3),
              lognormal("d", 1, 0.5),
              uniform("g", 0, 1)),
          formula(
              "ode chain",
              "g' = -a*g; c' = a*g - b*c; g(0) = 8; 0.3 + c*(0.5 + y)",
              (p, t, y) ->
                  0.3
                      + (0.5 + y)
                          * 8
                          * p[0]
                          * (Math.exp(-p[1] * t) - Math.exp(-p[0] * t))
                          / (p[0] - p[1]),
              T,
              lognormal("a", 1.2, 0.4),
              lognormal("b", 0.3, 0.4)),
          formula(
              "ode growth",
              "n' = b*n*(1 - n/a); n(0) = 0.3 + y; n",
              (p, t, y) -> p[0] / (1 + (p[0] / (0.3 + y) - 1) * Math.exp(-p[1] * t)),
              T,
              lognormal("a", 7, 0.25),
              lognormal("b", 0.6, 0.4)),
          model("pde", ModelFeatures::pde).weighing(0.7),
          model("pde site", ModelFeatures::pdeSite).weighing(0.3),
          model("plume", ModelFeatures::plume),
          model("emulator", ModelFeatures::emulator).weighing(0.5),
          model("external, few runs", draft -> external(draft, 60)).weighing(0.25),
          model("external", draft -> external(draft, 0)).weighing(0.03));

  /** A closed form, from the parameters and the two variables. */
  private interface Form {
    double at(double[] parameters, double first, double second);
  }

  /** One fit serves all studies. */
  private static final class Fitted {
    static final Table MODEL = fit();
  }

  private ModelFeatures() {}

  private static Feature model(String name, Consumer<Draft> change) {
    return Feature.of(name, "model", change);
  }

  private static Feature formula(
      String name, String text, Form form, Axis first, Unknown... unknowns) {
    return model(
        name,
        draft -> {
          draft.model.putAll(row("kind", "formula", "formula", text));
          closed(draft, form, first, unknowns);
        });
  }

  private static void closed(Draft draft, Form form, Axis first, Unknown... unknowns) {
    draft.signal = Optional.of((p, row) -> form.at(p, number(row, first.name()), number(row, "y")));
    describe(draft, first, Y, unknowns);
  }

  private static void describe(Draft draft, Axis first, Axis second, Unknown... unknowns) {
    draft.unknowns.addAll(List.of(unknowns));
    for (Axis axis : List.of(first, second)) {
      draft.axes.add(axis);
      draft.limit(axis.name(), "lower", axis.lower(), "upper", axis.upper());
      draft.rowRules.put(
          "range of " + axis.name(), row -> Math.abs(axis.share(row) - 0.5) < 0.5 + 1e-9);
    }
  }

  private static void pde(Draft draft) {
    draft.model.put("kind", "pde");
    draft.cells.add((number, row) -> row.put("t", 0.06));
    describe(
        draft,
        new Axis("x", 0.1, 0.8),
        new Axis("y", 0.1, 0.7),
        lognormal("strength", 30, 0.3),
        uniform("source_x", 0.1, 0.6));
  }

  private static void pdeSite(Draft draft) {
    pde(draft);
    draft.finishModel =
        model ->
            Run.of("pde-model")
                .table("model", model)
                .table("wind", "t,wind_x,wind_y|0,2,0|0.03,2,1|0.1,1,3")
                .output("model");
  }

  private static void plume(Draft draft) {
    draft.model.putAll(row("kind", "plume", "source_z", 2, "scale", 1000, "background", 0.3));
    draft.cells.add(
        (number, row) -> row.putAll(row("wind_speed", 4, "wind_from", 270, "stability", "D")));
    describe(
        draft,
        new Axis("x", 60, 200),
        new Axis("y", -15, 15),
        lognormal("rate", 4, 0.4),
        normal("source_y", 2, 5));
  }

  private static void external(Draft draft, int maxRuns) {
    TestServer server = new TestServer();
    draft.cleanUps.add(server::close);
    draft.model.putAll(row("kind", "external", "url", server.url(), "max_runs", maxRuns));
    draft.model.putAll(row("parameters", "a, b", "variables", "x, y"));
    closed(draft, DECAY, X, OF_DECAY);
    if (maxRuns > 0) {
      draft.skipped.add("prior-ensemble");
    }
  }

  private static void emulator(Draft draft) {
    for (Map<String, Object> line : Draft.rows(Fitted.MODEL)) {
      String setting = String.valueOf(line.get("setting"));
      if (setting.matches("kind|format|fit.*")) {
        draft.model.put(setting, line.getOrDefault("value", ""));
      }
    }
    closed(draft, DECAY, X, OF_DECAY);
  }

  private static Table fit() {
    List<Map<String, Object>> runs = new ArrayList<>();
    for (int run = 0; run < 49; run++) {
      double[] p = {1.2 * Math.pow(1.6, run % 7), 0.15 * Math.pow(1.7, Math.floorDiv(run, 7))};
      for (int place = 0; place < 121; place++) {
        double x = X.at(place % 11 / 10.0);
        double y = Y.at(Math.floorDiv(place, 11) / 10.0);
        runs.add(row("a", p[0], "b", p[1], "x", x, "y", y, "value", DECAY.at(p, x, y)));
      }
    }
    return Run.of("emulator")
        .priors("a,loguniform,,,1.2,20|b,loguniform,,,0.15,3.6")
        .table("runs", Draft.table(runs))
        .output("model");
  }
}
