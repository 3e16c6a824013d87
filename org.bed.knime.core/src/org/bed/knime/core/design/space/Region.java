package org.bed.knime.core.design.space;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.support.Vectors;

/**
 * The designs that the limits permit. Variables without a limit keep the anchor's values. A design
 * in the making is an array of places, in which {@link #VACANT} stands for a row not yet taken.
 */
public final class Region {
  /** No measurement. */
  public static final double[] VACANT = {};

  private final Limits all;
  private final Limits limits;
  private final Design anchor;
  private final Optional<Sites> sites;
  private final List<Ruler> rulers;
  private final List<Rule.Gap> gaps;
  private final List<Rule.Shared> shared;
  private final List<Rule.Bound> bounds;
  private final List<Rule.Areas> areas;

  /** By row and column; {@link Values#ANY} for a column without a limit. */
  private final Values[][] values;

  /** For each row, the first row that may go to the same places. */
  private final int[] kinds;

  /** About the given design, from which moves are measured. */
  public Region(Limits limits, Design anchor) {
    this(limits, anchor, Optional.empty());
  }

  /** The same, with every row at one of the sites if there are any. */
  public Region(Limits limits, Design anchor, Optional<Sites> sites) {
    this.all = limits;
    this.limits =
        limits.only(
            limit -> sites.map(given -> given.open().contains(limit.variable())).orElse(true));
    this.anchor = anchor;
    this.sites = sites;
    this.gaps = limits.rules(Rule.Gap.class);
    this.shared = limits.rules(Rule.Shared.class);
    this.bounds = limits.rules(Rule.Bound.class);
    this.areas = limits.rules(Rule.Areas.class);
    this.values = Ranges.byRow(limits, anchor, sites.isEmpty());
    this.kinds = new int[anchor.size()];
    Map<List<Object>, Integer> firsts = new HashMap<>();
    Arrays.setAll(kinds, row -> firsts.computeIfAbsent(key(row), key -> row));
    this.rulers = this.limits.stream().map(this::usualRuler).toList();
  }

  private Region(Region other, List<Ruler> rulers) {
    this.all = other.all;
    this.limits = other.limits;
    this.anchor = other.anchor;
    this.sites = other.sites;
    this.gaps = other.gaps;
    this.shared = other.shared;
    this.bounds = other.bounds;
    this.areas = other.areas;
    this.values = other.values;
    this.kinds = other.kinds;
    this.rulers = rulers;
  }

  /** The same designs, with another ruler for each of the {@link #limits}. */
  public Region measuredBy(List<Ruler> others) {
    return new Region(this, others);
  }

  /** The variables that may move. Those that the sites give are not among them. */
  public Limits limits() {
    return limits;
  }

  /** The columns of the variables that may move. */
  public int[] variables() {
    return Limit.variables(limits);
  }

  /** The given design. */
  public Design anchor() {
    return anchor;
  }

  /** The most rows that a design has. */
  public int rows() {
    return anchor.size();
  }

  /** The places to choose from, if they are listed. */
  public Optional<Sites> sites() {
    return sites;
  }

  /** Whether any row must stay near the anchor's. */
  public boolean isAnchored() {
    return all.stream().anyMatch(limit -> Double.isFinite(limit.maxMove()));
  }

  /** Whether rows may stay vacant. */
  public boolean hasAnyCount() {
    return sites.isPresent() && sites.get().anyCount();
  }

  /** A design in the making without its vacant rows. */
  public static Design taken(double[][] design) {
    return Design.of(Arrays.stream(design).filter(row -> row.length > 0).toArray(double[][]::new));
  }

  /** What a place takes of the budget. */
  public double cost(double[] place) {
    return sites.isEmpty() || place.length == 0 ? 0 : sites.get().costs()[Sites.of(place)];
  }

  /** The ruler of one of the {@link #limits}. */
  public Ruler ruler(int index) {
    return rulers.get(index);
  }

  /** What a column of a row may hold. */
  public Values values(int row, int column) {
    return values[row][column];
  }

  /** The first row that may go to the same places. */
  public int kind(int row) {
    return kinds[row];
  }

  /** Whether one of the {@link #limits} can move by small amounts, in any row. */
  public boolean isContinuous(int index) {
    return Arrays.stream(values).anyMatch(row -> !row[limits.get(index).variable()].isDiscrete());
  }

  /** Whether a column of a row cannot change unless other rows do. */
  public boolean isShared(int row, int column) {
    for (Rule.Shared rule : shared) {
      if (rule.variable() == column && rule.line().covers(row)) {
        return rows() > 1;
      }
    }
    return false;
  }

  /** Whether a row may go to a place, as far as that does not depend on the other rows. */
  public boolean admits(int row, double[] place) {
    for (Limit limit : all) {
      if (!values[row][limit.variable()].contains(place[limit.variable()])) {
        return false;
      }
    }
    return areas.stream().allMatch(rule -> rule.isKept(place))
        && bounds.stream()
            .allMatch(bound -> !bound.line().covers(row) || bound.read(place).excess() == 0);
  }

  /** Whether a place that a row {@link #admits} also fits beside the other rows. */
  public boolean fits(int row, double[] place, double[][] design) {
    if (place.length == 0 || (sites.isEmpty() && gaps.isEmpty() && shared.isEmpty())) {
      return place.length > 0 || hasAnyCount();
    }
    if (!keepsGaps(row, place, design)) {
      return false;
    }
    double cost = cost(place);
    int picks = 1;
    for (int other = 0; other < design.length; other++) {
      if (other != row && design[other].length > 0) {
        if (!agree(row, place, other, design[other])) {
          return false;
        }
        cost += cost(design[other]);
        picks += sites.isPresent() && Sites.of(design[other]) == Sites.of(place) ? 1 : 0;
      }
    }
    return sites.isEmpty() || (picks <= sites.get().repeats() && sites.get().affords(cost));
  }

  /** Whether a place for a row keeps every least distance from the other rows. */
  public boolean keepsGaps(int row, double[] place, double[][] design) {
    for (Rule.Gap gap : gaps) {
      for (int other = 0; other < design.length && gap.line().covers(row); other++) {
        if (other != row
            && design[other].length > 0
            && !gap.isKept(place, design[other])
            && gap.line().covers(other)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a design keeps every limit. */
  public boolean permits(double[][] design) {
    return IntStream.range(0, design.length)
        .allMatch(
            row ->
                fits(row, design[row], design)
                    && (design[row].length == 0 || admits(row, design[row])));
  }

  /** A permitted design near the given one, or a refusal that names the limits in conflict. */
  public Design project(Design design) {
    return Design.of(nearest(design.rows()).orElseGet(() -> new Feasibility(this).require()));
  }

  /** A permitted design near the given one, if one is found soon. */
  public Optional<double[][]> nearest(double[][] design) {
    return nearest(design, Vectors.filled(design.length * limits.size(), 1));
  }

  /** The same, with a positive weight on each component's squared distance. */
  public Optional<double[][]> nearest(double[][] design, double[] weights) {
    return new Projection(this).of(design, weights);
  }

  /** The anchor or a permitted design near it; among sites, any permitted design. */
  public Design start() {
    return sites.isPresent() ? Design.of(new Feasibility(this).require()) : project(anchor);
  }

  /** A permitted design at random. */
  public Design random(Seed seed) {
    double[][] rows = new double[rows()][];
    Arrays.setAll(rows, row -> scatter(row, 1, seed.child(row))[0]);
    return project(Design.of(rows));
  }

  /** Up to so many places that a row admits, spread evenly over all that it may reach. */
  public double[][] scatter(int row, int count, Seed seed) {
    double[][] found = new Places(this).scatter(row, count, seed);
    return found.length > 0 ? found : new double[][] {start().row(row)};
  }

  /** The same within a share of each span about a centre, which the row must admit. */
  public double[][] scatter(int row, double[] centre, double share, int count, Seed seed) {
    double[][] found = new Places(this).near(row, centre, share, count, seed);
    return found.length > 0 ? found : new double[][] {centre};
  }

  /** The design with its rows in ascending order, if they may all go to the same places. */
  public Design tidied(Design design) {
    if (Arrays.stream(kinds).anyMatch(kind -> kind > 0)) {
      return design;
    }
    int[] order = variables();
    double[][] rows = design.rows();
    Arrays.sort(
        rows,
        Comparator.<double[]>comparingInt(row -> sites.isPresent() ? Sites.of(row) : 0)
            .thenComparing(row -> Vectors.select(row, order), Arrays::compare));
    return Design.of(rows);
  }

  /** Also the limits on what the sites give. */
  Limits allLimits() {
    return all;
  }

  List<Rule.Gap> gaps() {
    return gaps;
  }

  List<Rule.Shared> shared() {
    return shared;
  }

  List<Rule.Bound> bounds() {
    return bounds;
  }

  List<Rule.Areas> areas() {
    return areas;
  }

  private boolean agree(int row, double[] place, int other, double[] theirs) {
    for (Rule.Shared rule : shared) {
      if (place[rule.variable()] != theirs[rule.variable()]
          && rule.line().covers(row)
          && rule.line().covers(other)) {
        return false;
      }
    }
    return true;
  }

  private List<Object> key(int row) {
    double[] fixed = anchor.row(row);
    all.forEach(limit -> fixed[limit.variable()] = 0);
    return List.of(
        Arrays.asList(values[row]),
        sites.isPresent() ? "" : Arrays.toString(fixed),
        all.rules(Rule.class).stream().map(rule -> rule.line().covers(row)).toList());
  }

  private Ruler usualRuler(Limit limit) {
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (Values[] row : values) {
      lower = Math.min(lower, row[limit.variable()].lower());
      upper = Math.max(upper, row[limit.variable()].upper());
    }
    limit.requireFinite(upper - lower);
    return limit.spread() == Limit.Spread.LOG && lower > 0 && upper > lower
        ? Ruler.logarithmic(lower, upper)
        : Ruler.linear(lower, upper);
  }
}
