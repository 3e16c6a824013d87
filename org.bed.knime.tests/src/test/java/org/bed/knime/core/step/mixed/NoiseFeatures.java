package org.bed.knime.core.step.mixed;

import static org.bed.knime.core.step.mixed.Draft.number;
import static org.bed.knime.core.step.mixed.Draft.row;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.bed.knime.core.table.Table;

/** How readings scatter and are written down. {@link Scattering} says what the settings mean. */
final class NoiseFeatures {
  private static final String[] SIZES = {
    "size", "sharing", "relative", "detection limit", "row sd"
  };

  static final List<Feature> ALL =
      List.of(
          family("student", draft -> draft.model.put("noise_df", 4)).without("sharing"),
          family(
                  "lognormal",
                  draft -> {
                    draft.model.put("noise_sd", number(draft.model, "noise_sd") / 3);
                    draft.model.put("noise_offset", 0.2);
                  })
              .without("relative"),
          family("poisson", draft -> draft.model.remove("noise_sd")).without(SIZES),
          family("binomial", NoiseFeatures::binomial).without(SIZES).inFormulas(),
          Feature.of("relative", "growth", draft -> draft.model.put("noise_relative", 0.15)),
          Feature.of(
                  "sharp",
                  "size",
                  draft -> draft.model.put("noise_sd", number(draft.model, "noise_sd") / 100))
              .weighing(2)
              .without("emulator", "external", "external, few runs"),
          Feature.of("uncertain sd", "size", draft -> uncertain(draft, "noise_sd")),
          Feature.of(
              "unknown noise",
              "size",
              draft -> {
                draft.model.remove("noise_sd");
                draft.model.put("noise_level", "unknown");
                draft.deserved.add("noise is unknown");
                draft.hasReference = false;
                if (draft.has("emulator") || draft.has("external, few runs")) {
                  // Each member then needs a factorisation, and these jobs take many seconds.
                  draft.skipped.addAll(List.of("map", "campaign"));
                }
              }),
          Feature.of(
              "row sd",
              "size",
              draft -> {
                double sd = number(draft.model, "noise_sd");
                draft.cells.add((number, row) -> row.put("sd", sd * (1 + number % 2)));
              }),
          Feature.of("detection limit", "limit", draft -> draft.model.put("detection_limit", 3.5))
              .without("sharing"),
          sharing("shared by all", draft -> shareBy(draft, "", (one, other) -> 1)),
          sharing(
              "uncertain shared sd",
              draft -> {
                nearby(draft);
                uncertain(draft, "shared_sd");
              }),
          sharing("shared nearby", NoiseFeatures::nearby),
          sharing(
              "shared by plate",
              draft -> {
                draft.cells.add((number, row) -> row.put("plate", number % 3 == 2 ? "B" : "A"));
                shareBy(
                    draft,
                    "plate",
                    (one, other) ->
                        String.valueOf(one.get("plate")).equals(other.get("plate")) ? 1 : 0);
              }),
          units("tiny units", 1e-9),
          units("huge units", 1e9),
          Feature.of("many readings", "data", draft -> draft.measured = 40),
          Feature.of("one reading", "data", draft -> draft.measured = 1),
          Feature.of(
              "measured column",
              "data",
              draft -> {
                draft.measured = 6;
                draft.settings.put("measured", "signal");
                draft.finishMeasurements =
                    table ->
                        Table.of(
                            table.name(),
                            table.columns().stream()
                                .map(
                                    each ->
                                        each.name().equals("value") ? each.named("signal") : each)
                                .toList());
              }));

  private NoiseFeatures() {}

  /** Whether the six nodes refuse this noise. */
  static boolean barsKalmanStep(Feature feature) {
    return feature.group().equals("sharing")
        || feature.name().matches("student|poisson|binomial|detection limit|unknown noise");
  }

  private static Feature family(String name, Consumer<Draft> change) {
    return Feature.of(name, "family", change.andThen(draft -> draft.model.put("noise", name)))
        .weighing(1.5);
  }

  private static Feature sharing(String name, Consumer<Draft> change) {
    return Feature.of(name, "sharing", change).weighing(0.7);
  }

  private static Feature units(String name, double factor) {
    Consumer<Draft> change =
        draft -> {
          draft.wrap("(%s)*" + factor, old -> (p, row) -> old.at(p, row) * factor);
          for (String setting : List.of("noise_sd", "shared_sd", "detection_limit")) {
            draft.model.computeIfPresent(setting, (key, old) -> number(draft.model, key) * factor);
          }
        };
    return Feature.of(name, "units", change)
        .inFormulas()
        .without(
            "lognormal",
            "poisson",
            "binomial",
            "uncertain sd",
            "unknown noise",
            "row sd",
            "uncertain shared sd")
        .weighing(0.7);
  }

  private static void binomial(Draft draft) {
    draft.model.remove("noise_sd");
    draft.model.put("trials", draft.random.nextBoolean() ? 1 : 12);
    draft.wrap("1 - exp(-(%s)/5)", old -> (p, row) -> 1 - Math.exp(-old.at(p, row) / 5));
  }

  private static void uncertain(Draft draft, String setting) {
    draft.unknowns.add(
        Unknown.lognormal(setting, number(draft.model, setting), 0.5).with("role", "error"));
    draft.model.remove(setting);
  }

  private static void nearby(Draft draft) {
    String name = draft.first().name();
    double length = (draft.first().upper() - draft.first().lower()) / 2;
    shareBy(
        draft,
        name + "=" + length,
        (one, other) -> Math.exp(-Math.abs(number(one, name) - number(other, name)) / length));
  }

  private static void shareBy(
      Draft draft,
      String by,
      ToDoubleBiFunction<Map<String, Object>, Map<String, Object>> meaning) {
    draft.model.putAll(row("shared_sd", draft.has("lognormal") ? 0.15 : 0.5, "shared_by", by));
    draft.noise.sharing = meaning;
  }
}
