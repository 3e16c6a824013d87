package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
    all.add(SOURCE);
    all.addAll(NUMBERS.subList(source, weights));
    all.add(CORRECTION);
    all.addAll(NUMBERS.subList(weights, NUMBERS.size()));
    return List.copyOf(all);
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
    List<String> parameters = context.parameters();
    String place = context.place();
    Predicate<Setting> uncertain = number -> Names.indexOf(parameters, number.key()) >= 0;
    // A node writes every default into its table, so only another value shows that it was typed.
    Predicate<Setting> typed = number -> !settings.text(number).equals(number.defaultValue());
    List<String> replaced =
        NUMBERS.subList(0, Quantity.values().length).stream()
            .filter(typed.and(uncertain))
            .map(number -> number.key() + " = " + settings.text(number))
            .toList();
    if (!replaced.isEmpty()) {
      monitor.warn(
          "The priors take the place of "
              + Names.list(replaced)
              + " in the "
              + place
              + ". If such a value is known, remove its row from the priors; if not, leave the"
              + " setting at its default.");
    }
    List<String> growing =
        numbers(Quantity.WIND_X_RATE, Quantity.WIND_Y_RATE)
            .filter(typed.or(uncertain).negate())
            .map(Setting::key)
            .toList();
    if (!growing.isEmpty()
        && numbers(Quantity.WIND_X, Quantity.WIND_Y).anyMatch(typed.or(uncertain))) {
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
    int count =
        settings.text(CORRECTION).equals("network") ? NUMBERS.size() : Quantity.values().length;
    return Optional.of(new ModelNames(variables, PdeProblem.names().subList(0, count), variables));
  }

  @Override
  public PdeModel create(Settings settings, ModelContext context) {
    boolean corrected = settings.text(CORRECTION).equals("network");
    List<Double> numbers = new ArrayList<>();
    for (Setting setting : NUMBERS) {
      numbers.add(settings.number(setting));
    }
    List<String> known =
        PdeProblem.names().subList(0, corrected ? NUMBERS.size() : Quantity.values().length);
    List<String> parameters = new ArrayList<>();
    for (String offered : context.parameters()) {
      if (known.contains(Names.key(offered))) {
        parameters.add(offered);
      }
    }
    Domain domain =
        new Domain(
            settings.number(X_MIN),
            settings.number(X_MAX),
            settings.number(Y_MIN),
            settings.number(Y_MAX));
    SourceShape shape = settings.choice(SOURCE, SourceShape.class);
    return new PdeModel(new PdeProblem(domain, shape, corrected, numbers), parameters);
  }
}
