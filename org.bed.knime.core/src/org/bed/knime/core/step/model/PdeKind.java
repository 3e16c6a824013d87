package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bed.knime.core.model.pde.FieldModel;
import org.bed.knime.core.model.pde.PdeModel;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** {@code kind=pde}: a release carried by the wind. The defaults are the paper's problem. */
public final class PdeKind implements ModelKind {
  /**
   * The starting weights of the structural-error study by Yang, Dong and Wu,
   * github.com/AIMS-Madison/AD-EKI-Bayesian-experimental-design (MIT licence).
   */
  private static final double[] WEIGHTS = {
    -0.5034, -0.028, -0.3198, 0.4847, 4.8153, 4.1794, 8.2351, 9.6484, -2.8456, 5.2352, -8.022,
    -9.1204, -0.4493, 1.2653, 1.2336, 0.4221, -0.7218, 2.88, 3.2308, 1.1351, -5.0888, 4.8622,
    4.7844, 5.0217, -2.9412, 3.9048, -4.2149, -5.2085, 4.3755, -3.2684, 4.4775, 3.3922, -0.3442,
    -10.59, 10.0693, -10.0099, -10.6412
  };

  private static final Setting X_MIN = Setting.number("x_min", -3, "The left wall.");
  private static final Setting X_MAX = Setting.number("x_max", 2, "The right wall.");
  private static final Setting Y_MIN = Setting.number("y_min", -3, "The lower wall.");
  private static final Setting Y_MAX = Setting.number("y_max", 2, "The upper wall.");
  private static final Setting SOURCE =
      Setting.choice(
          "source",
          List.of("gaussian", "rational", "quartic"),
          "How the source falls off with distance: as a bell, as a narrow spike with a long tail,"
              + " or with the fourth power.");
  private static final Setting CORRECTION =
      Setting.choice(
          "correction",
          List.of("none", "network"),
          "Whether a small neural network with the weights w1 to w37 is added to the source.");

  /** In the order of {@link PdeProblem#names}. */
  private static final List<Setting> NUMBERS = numbers();

  private static List<Setting> numbers() {
    List<Setting> numbers = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      numbers.add(setting(quantity));
    }
    List<String> names = PdeProblem.names();
    for (double weight : WEIGHTS) {
      numbers.add(Setting.number(names.get(numbers.size()), weight, "A weight of the network."));
    }
    return List.copyOf(numbers);
  }

  private static Setting setting(Quantity quantity) {
    String key = quantity.key();
    return switch (quantity) {
      case DIFFUSIVITY ->
          Setting.number(key, 1, "How fast the substance spreads, in length² per time.").positive();
      case DECAY -> Setting.number(key, 0, "The rate at which it is lost; below 0, it grows.");
      case WIND_X -> Setting.number(key, 0, "The wind along x at time 0.");
      case WIND_Y -> Setting.number(key, 0, "The wind along y at time 0.");
      case WIND_X_RATE -> Setting.number(key, 50, "What the wind along x gains per unit of time.");
      case WIND_Y_RATE -> Setting.number(key, 50, "What the wind along y gains per unit of time.");
      case SOURCE_X -> Setting.number(key, 0.25, "Where the source is along x.");
      case SOURCE_Y -> Setting.number(key, 0.25, "Where the source is along y.");
      case WIDTH -> Setting.number(key, 0.05, "How wide the source is.").positive();
      case STRENGTH -> Setting.number(key, 2, "How much the source releases per unit of time.");
    };
  }

  @Override
  public String name() {
    return "pde";
  }

  @Override
  public List<Setting> settings() {
    List<Setting> all = new ArrayList<>(List.of(X_MIN, X_MAX, Y_MIN, Y_MAX));
    int source = Quantity.SOURCE_X.ordinal();
    int weights = Quantity.values().length;
    all.addAll(NUMBERS.subList(0, source));
    all.addAll(PdeSite.NUMBERS);
    all.add(PdeSite.REFINEMENT);
    all.add(SOURCE);
    all.addAll(NUMBERS.subList(source, weights));
    all.add(CORRECTION);
    all.addAll(NUMBERS.subList(weights, NUMBERS.size()));
    return List.copyOf(all);
  }

  @Override
  public List<SiteTable> tables() {
    return PdeSite.TABLES;
  }

  @Override
  public void checkTables(Settings settings, Monitor monitor) {
    site(settings).warnOfTables(monitor);
  }

  @Override
  public int[] usualSlopeVariables() {
    return new int[] {0, 1};
  }

  @Override
  public void check(Settings settings, String place) {
    checkWalls(settings, X_MIN, X_MAX, place);
    checkWalls(settings, Y_MIN, Y_MAX, place);
  }

  private static void checkWalls(Settings settings, Setting lower, Setting upper, String place) {
    double length = settings.number(upper) - settings.number(lower);
    if (!(length > 0 && Double.isFinite(length))) {
      throw new BadInputException(
          place,
          String.format(
              "%s must be below %s, but they are %s and %s. Put the walls round the source and"
                  + " all the sensors.",
              lower.key(), upper.key(), settings.text(lower), settings.text(upper)));
    }
  }

  @Override
  public void advise(Settings settings, ModelContext context, Monitor monitor) {
    Predicate<Setting> typed = number -> TypedNumbers.isTyped(number, settings);
    Predicate<Setting> given =
        typed.or(number -> Names.indexOf(context.parameters(), number.key()) >= 0);
    TypedNumbers.warnOfReplaced(physical(settings), settings, context, monitor);
    checkTables(settings, monitor);
    Setting strength = NUMBERS.get(Quantity.STRENGTH.ordinal());
    SourcesTable.of(settings)
        .ifPresent(
            table ->
                table.advise(context.parameters(), strength.key(), typed.test(strength), monitor));
    if (Stream.of(PdeSite.ALONG, PdeSite.ACROSS).anyMatch(given)
        && !given.test(NUMBERS.get(Quantity.DIFFUSIVITY.ordinal()))) {
      monitor.warn(
          "The "
              + context.place()
              + " has a dispersivity, but leaves diffusivity at 1, which adds to it. For"
              + " dispersion alone, give a tiny diffusivity, such as the molecular one.");
    }
    if (!PdeSite.replaces(settings, Quantity.WIND_X)) {
      warnOfGrowth(given, context.place(), monitor);
    } else if (NUMBERS.subList(Quantity.WIND_X.ordinal(), Quantity.SOURCE_X.ordinal()).stream()
        .anyMatch(typed.and(number -> settings.number(number) != 0))) {
      monitor.warn(
          "The "
              + context.place()
              + " holds a table of the wind or the flow, so wind_x, wind_y and their rates are not"
              + " used. Set them to 0.");
    }
  }

  /** The numbers other than weights that may be uncertain, and that no table replaces. */
  private static List<Setting> physical(Settings settings) {
    return Stream.concat(
            Stream.of(Quantity.values())
                .filter(quantity -> !PdeSite.replaces(settings, quantity))
                .map(quantity -> NUMBERS.get(quantity.ordinal())),
            PdeSite.NUMBERS.stream())
        .toList();
  }

  private static void warnOfGrowth(Predicate<Setting> given, String place, Monitor monitor) {
    List<String> growing =
        numbers(Quantity.WIND_X_RATE, Quantity.WIND_Y_RATE)
            .filter(given.negate())
            .map(Setting::key)
            .toList();
    if (!growing.isEmpty() && numbers(Quantity.WIND_X, Quantity.WIND_Y).anyMatch(given)) {
      monitor.warn(
          "The "
              + place
              + " has a wind of its own, but leaves "
              + String.join(" and ", growing)
              + " at 50, so that the wind gains 50 in each unit of time. For a steady wind, set"
              + " both rates to 0.");
    }
  }

  private static Stream<Setting> numbers(Quantity first, Quantity second) {
    return Stream.of(NUMBERS.get(first.ordinal()), NUMBERS.get(second.ordinal()));
  }

  @Override
  public Optional<ModelNames> names(Settings settings, String place) {
    List<String> variables = List.of("x", "y", "t");
    List<String> parameters = new ArrayList<>();
    physical(settings).forEach(number -> parameters.add(number.key()));
    SourcesTable.of(settings).ifPresent(table -> parameters.addAll(table.parameters()));
    if (settings.text(CORRECTION).equals("network")) {
      parameters.addAll(PdeProblem.names().subList(PdeProblem.FIRST_WEIGHT, NUMBERS.size()));
    }
    return Optional.of(new ModelNames(variables, parameters, variables));
  }

  @Override
  public FieldModel create(Settings settings, ModelContext context) {
    if (PdeSite.isNeeded(settings, context.parameters())) {
      return site(settings).create(NUMBERS, context);
    }
    PdeProblem problem = problem(settings);
    List<String> known =
        PdeProblem.names()
            .subList(0, problem.corrected() ? NUMBERS.size() : PdeProblem.FIRST_WEIGHT);
    return new PdeModel(
        problem,
        context.parameters().stream().filter(name -> known.contains(Names.key(name))).toList());
  }

  private static PdeSite site(Settings settings) {
    boolean walled =
        Stream.of(X_MIN, X_MAX, Y_MIN, Y_MAX)
            .anyMatch(wall -> TypedNumbers.isTyped(wall, settings));
    return new PdeSite(settings, problem(settings), walled);
  }

  private static PdeProblem problem(Settings settings) {
    return new PdeProblem(
        new Domain(
            settings.number(X_MIN),
            settings.number(X_MAX),
            settings.number(Y_MIN),
            settings.number(Y_MAX)),
        settings.choice(SOURCE, SourceShape.class),
        settings.text(CORRECTION).equals("network"),
        NUMBERS.stream().map(settings::number).toList());
  }
}
