package org.bed.knime.nodes.list;

import static org.bed.knime.nodes.list.Distribution.LIKELY;
import static org.bed.knime.nodes.list.Distribution.LIKELY_POSITIVE;
import static org.bed.knime.nodes.list.Distribution.UNIFORM;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.step.Steps;

/**
 * A model to start from, with priors and limits that suit it. Its rows are made afresh on each
 * request, so a caller may change them.
 *
 * @param command the step whose dialog offers it
 * @param id what saved workflows call it
 * @param title what the dialog calls it
 * @param settings the model's settings that differ from the step's defaults
 */
public record StartingPoint(
    String command,
    String id,
    String title,
    Map<String, String> settings,
    List<Prior> priors,
    List<Limit> limits) {
  /** The choice that changes nothing and suggests nothing. */
  public static final String OWN = "own";

  /** The formula of an untouched Formula Model. */
  public static final String PUFF =
      "r2 = (x - source_x)^2 + (y - source_y)^2;\nstrength / (4*pi*t) * exp(-r2 / (4*t))";

  /** Ground level, with the spreads of Briggs (1973) for open country and neutral air. */
  private static final String PLUME =
      """
      wind = 4;
      d = max(x - source_x, 1);
      sy = 0.08 * d / sqrt(1 + 0.0001 * d);
      sz = 0.06 * d / sqrt(1 + 0.0015 * d);
      1000 * strength / (pi * wind * sy * sz) * exp(-(y - source_y)^2 / (2 * sy^2))""";

  /** All of them, in the order in which they are offered. */
  public static List<StartingPoint> all() {
    return Stream.concat(general().stream(), PlumeStarts.all().stream()).toList();
  }

  private static List<StartingPoint> general() {
    return List.of(
        formula(
            "puff",
            "A puff from an unknown place",
            PUFF,
            "0.05",
            "0",
            List.of(Prior.defaults()),
            Limit.placeAndTime()),
        formula(
            "decay",
            "Decay",
            "amount * exp(-rate * t)",
            "0.5",
            "0",
            List.of(likely("amount", "8", "12"), positive("rate", "0.1", "0.5")),
            Limit.of("t", "0", "10")),
        formula(
            "dose-response",
            "Dose-response (Hill curve, %)",
            "bottom + (top - bottom) / (1 + (ec50 / dose)^hill)",
            "5",
            "0",
            List.of(
                positive("ec50", "0.1", "100"),
                positive("hill", "0.5", "2"),
                likely("bottom", "-10", "10"),
                likely("top", "80", "120")),
            Limit.of("dose", "0.001", "10000")),
        formula(
            "enzyme",
            "Enzyme kinetics (Michaelis-Menten)",
            "vmax * substrate / (km + substrate)",
            "2",
            "0",
            List.of(positive("vmax", "50", "200"), positive("km", "1", "30")),
            Limit.of("substrate", "0.1", "200")),
        formula(
            "arrhenius",
            "Rate and temperature (Arrhenius; K, kJ/mol)",
            "rate_at_320 * exp(-energy / 0.008314 * (1/temperature - 1/320))",
            "0.002",
            "0.05",
            List.of(positive("rate_at_320", "0.01", "1"), likely("energy", "40", "100")),
            Limit.of("temperature", "290", "360")),
        formula(
            "oral-dose",
            "Oral dosing (mg, litres, hours)",
            "amount = 400;\namount / volume * ka / (ka - ke) * (exp(-ke*t) - exp(-ka*t))",
            "0.3",
            "0.1",
            List.of(
                positive("ka", "0.6", "1.6"),
                positive("ke", "0.06", "0.16"),
                positive("volume", "13", "31")),
            Limit.of("t", "0", "24")),
        formula(
            "surface",
            "Response surface in two factors",
            "b0 + b1*x1 + b2*x2 + b12*x1*x2 + b11*x1^2 + b22*x2^2",
            "1",
            "0",
            Stream.of("b0", "b1", "b2", "b12", "b11", "b22")
                .map(name -> likely(name, "-20", "20"))
                .toList(),
            Limit.of("x1", "-1", "1"),
            Limit.of("x2", "-1", "1")),
        formula(
            "plume",
            "Gas plume (metres, g/s, mg/m³)",
            PLUME,
            "0.5",
            "0.2",
            leak(),
            Limit.of("x", "100", "800"),
            Limit.of("y", "-100", "100")),
        new StartingPoint(
            "pde-model",
            "paper",
            "The paper's problem, with a growing wind",
            Map.of(),
            List.of(Prior.defaults()),
            List.of(Limit.placeAndTime())),
        new StartingPoint(
            "pde-model",
            "steady-wind",
            "A steady wind, in metres and seconds",
            steadyWind(),
            leak(),
            List.of(
                Limit.of("x", "0", "400"),
                Limit.of("y", "-100", "200"),
                Limit.of("t", "60", "120"))));
  }

  /** The one with this id, if there is one. */
  public static Optional<StartingPoint> named(String id) {
    return all().stream().filter(start -> start.id.equals(id)).findFirst();
  }

  /** Its value for one of the model's settings. */
  public String value(String key) {
    return settings.getOrDefault(
        key,
        Steps.named(command).info().settings().stream()
            .filter(setting -> setting.key().equals(key))
            .findFirst()
            .orElseThrow()
            .defaultValue());
  }

  private static StartingPoint formula(
      String id,
      String title,
      String formula,
      String noise,
      String relative,
      List<Prior> priors,
      Limit... limits) {
    Map<String, String> settings =
        Map.of("formula", formula, "noise_sd", noise, "noise_relative", relative);
    return new StartingPoint("formula-model", id, title, settings, priors, List.of(limits));
  }

  private static Map<String, String> steadyWind() {
    Map<String, String> settings =
        new HashMap<>(Map.of("x_min", "-500", "x_max", "1000", "y_min", "-400", "y_max", "600"));
    settings.putAll(Map.of("wind_x", "4", "wind_y", "1", "wind_x_rate", "0", "wind_y_rate", "0"));
    settings.putAll(Map.of("diffusivity", "3", "width", "4", "noise_sd", "0.02"));
    return settings;
  }

  private static List<Prior> leak() {
    return List.of(
        Prior.between("source_x", UNIFORM, "-50", "50"),
        Prior.between("source_y", UNIFORM, "-50", "50"),
        positive("strength", "10", "250"));
  }

  private static Prior likely(String name, String low, String high) {
    return Prior.between(name, LIKELY, low, high);
  }

  private static Prior positive(String name, String low, String high) {
    return Prior.between(name, LIKELY_POSITIVE, low, high);
  }
}
