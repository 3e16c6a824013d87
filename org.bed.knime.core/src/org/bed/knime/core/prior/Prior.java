package org.bed.knime.core.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.support.Vectors;

/**
 * Uncertain parameters, and known ones. A <i>point</i> is an array with one independent standard
 * normal for each uncertain parameter.
 *
 * @param parameters the uncertain parameters, in the order of a point's coordinates
 * @param constants the known parameters by name
 * @param copula their correlations. It takes the physical parameters first, so that their own
 *     coordinates alone decide their values.
 */
public record Prior(List<Parameter> parameters, Map<String, Double> constants, Copula copula) {
  /** A prior without correlations. */
  public Prior(List<Parameter> parameters, Map<String, Double> constants) {
    this(parameters, constants, Copula.INDEPENDENT);
  }

  /** A prior without known parameters. */
  public static Prior of(Parameter... parameters) {
    return new Prior(List.of(parameters), Map.of());
  }

  /** The number of uncertain parameters. */
  public int dimension() {
    return parameters.size();
  }

  /** The distribution of one parameter, as a map from its {@link #score}. */
  public Marginal marginal(int coordinate) {
    return parameters.get(coordinate).marginal();
  }

  /** The names of the uncertain parameters. */
  public List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** The coordinates of the parameters with this role. */
  public int[] coordinates(Role role) {
    return Vectors.indices(dimension(), coordinate -> parameters.get(coordinate).role() == role);
  }

  /** The coordinates of the parameters that take one of a few levels. None is correlated. */
  public int[] choices() {
    return Vectors.indices(dimension(), coordinate -> marginal(coordinate).choice().isPresent());
  }

  /** The levels of one of the {@link #choices}. */
  public Choice choice(int coordinate) {
    return marginal(coordinate).choice().orElseThrow();
  }

  /** The normal that a parameter's marginal maps: without correlations, its own coordinate. */
  public double score(double[] point, int parameter) {
    return copula.score(point, parameter);
  }

  /** The parameters' values at a point. */
  public double[] values(double[] point) {
    double[] values = new double[point.length];
    Arrays.setAll(
        values, coordinate -> marginal(coordinate).fromStandard(score(point, coordinate)));
    return values;
  }

  /** One parameter's value at each point. */
  public double[] values(double[][] points, int coordinate) {
    Marginal marginal = marginal(coordinate);
    double[] values = new double[points.length];
    for (int member = 0; member < values.length; member++) {
      values[member] = marginal.fromStandard(score(points[member], coordinate));
    }
    return values;
  }

  /** The point at which the parameters have these values, which their bounds must allow. */
  public double[] point(double[] values) {
    return copula.point(scores(values));
  }

  private double[] scores(double[] values) {
    double[] scores = new double[values.length];
    Arrays.setAll(scores, parameter -> marginal(parameter).toStandard(values[parameter]));
    return scores;
  }

  /** Whether a parameter's value depends on a coordinate. */
  public boolean moves(int parameter, int coordinate) {
    return copula.slope(parameter, coordinate) != 0;
  }

  /**
   * The same distribution, with coordinates such that the given parameters' own decide their
   * values. There is none if that would put an error parameter before a physical one that it is
   * correlated with.
   */
  public Optional<Prior> leading(int[] first) {
    Comparator<Integer> order =
        Comparator.<Integer, Role>comparing(each -> parameters.get(each).role())
            .thenComparing(each -> Arrays.binarySearch(first, each) < 0);
    Prior ordered = new Prior(parameters, constants, copula.ordered(order));
    int[] rest = Vectors.others(dimension(), first);
    return Optional.of(ordered)
        .filter(
            prior ->
                Arrays.stream(first)
                    .noneMatch(
                        own -> Arrays.stream(rest).anyMatch(other -> prior.moves(own, other))));
  }

  /**
   * At each point, the derivative of a parameter's value by a coordinate that {@link #moves} it.
   */
  public double[] slopes(double[][] points, int parameter, int coordinate) {
    double slope = copula.slope(parameter, coordinate);
    return Arrays.stream(points)
        .mapToDouble(
            point -> slope * Math.exp(marginal(parameter).logSlope(score(point, parameter))))
        .toArray();
  }

  /**
   * The prior in which the parameters with one role are known.
   *
   * @param values a value for every uncertain parameter; only those with the role are read
   */
  public Prior fixing(Role role, double[] values) {
    return fixing(coordinates(role), values);
  }

  /** The same for the parameters with the given coordinates. */
  Prior fixing(int[] coordinates, double[] values) {
    Map<String, Double> known = new LinkedHashMap<>(constants);
    for (int coordinate : coordinates) {
      known.put(parameters.get(coordinate).name(), values[coordinate]);
    }
    int[] kept = Vectors.others(dimension(), coordinates);
    return new Prior(
        Arrays.stream(kept).mapToObj(parameters::get).toList(),
        known,
        copula.given(kept, scores(values)));
  }

  /** The prior with the same spreads and the given medians. */
  public Prior centredOn(double[] values) {
    List<Parameter> moved = new ArrayList<>();
    for (Parameter each : parameters) {
      Marginal marginal = each.marginal().centredOn(values[moved.size()]);
      moved.add(new Parameter(each.name(), marginal, each.role()));
    }
    return new Prior(moved, constants, copula);
  }
}
