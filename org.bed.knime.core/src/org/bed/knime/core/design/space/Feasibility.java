package org.bed.knime.core.design.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * Finds some permitted design, or else the lines of the limits that are in conflict: those left
 * when each in turn is dropped if the rest still conflict (the deletion filter of Chinneck and
 * Dravnieks 1991).
 */
record Feasibility(Region region) {
  /** Enough to hit a permitted corner of a thousandth of the region, or one that projects on it. */
  private static final int PLACES = 2048;

  /** Tight packings depend on where they start. */
  private static final int PROJECTIONS = 8;

  /** A permitted design, the same every time. */
  double[][] require() {
    return find().orElseThrow(this::refusal);
  }

  /** Bad input that names rules, and other demands, which cannot all be kept. */
  static BadInputException conflict(List<? extends Rule> rules, List<String> others, String lead) {
    List<String> demands = new ArrayList<>();
    rules.stream()
        .sorted(Comparator.comparingInt(rule -> rule.line().row()))
        .map(Rule::cited)
        .distinct()
        .forEach(demands::add);
    demands.addAll(others);
    List<String> names = rules.stream().map(rule -> rule.line().name()).distinct().toList();
    return new BadInputException(
        rules.stream().anyMatch(Rule.Areas.class::isInstance)
            ? "areas"
            : rules.isEmpty()
                ? "sites"
                : names.size() == 1 ? "limits (" + names.get(0) + ")" : "limits",
        lead
            + (demands.size() > 1 ? " all of these: " : " ")
            + String.join("; ", demands)
            + (demands.size() > 1 ? ". Loosen one of them" : ". Loosen that")
            + ", or plan fewer measurements.");
  }

  private Optional<double[][]> find() {
    Pools pools = new Pools(region, Math.max(PLACES, 4 * region.rows()), new Seed(0));
    int rows = region.hasAnyCount() ? 1 : region.rows();
    List<Comparator<double[]>> orders = new ArrayList<>();
    orders.add(Comparator.comparingDouble(region::cost));
    for (Rule.Gap gap : region.gaps()) {
      orders.add(
          Comparator.comparing(place -> Vectors.select(place, gap.variables()), Arrays::compare));
    }
    SplittableRandom random = new Seed(0).random();
    return orders.stream()
        .flatMap(order -> pools.packed(rows, order).stream())
        .findFirst()
        .or(
            () ->
                IntStream.range(0, region.limits().isEmpty() ? 0 : PROJECTIONS)
                    .mapToObj(attempt -> projected(pools, random))
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  private Optional<double[][]> projected(Pools pools, SplittableRandom random) {
    double[][] design = new double[region.rows()][];
    for (int row = 0; row < design.length; row++) {
      List<double[]> own = pools.of(row, new double[0][]);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      design[row] = own.get(random.nextInt(own.size()));
    }
    return region.nearest(design);
  }

  private BadInputException refusal() {
    Limits left = region.allLimits();
    Set<Integer> moving = Arrays.stream(region.variables()).boxed().collect(Collectors.toSet());
    // Nothing can be scattered without a range, so those of the variables that move are not
    // dropped.
    Predicate<Rule> isFrame =
        rule -> rule instanceof Rule.Range range && moving.contains(range.variable());
    for (Rule rule : left.rules(Rule.class)) {
      if (!isFrame.test(rule) && isHopeless(left.without(rule), region.sites())) {
        left = left.without(rule);
      }
    }
    List<Rule> rules = left.rules(Rule.class);
    Set<Integer> read =
        rules.stream()
            .filter(isFrame.negate())
            .flatMap(rule -> Arrays.stream(rule.variables()).boxed())
            .collect(Collectors.toSet());
    List<String> others = new ArrayList<>();
    if (region.sites().isPresent()) {
      Sites sites = region.sites().get();
      others.add("the " + sites.places().size() + " sites, with repeats at " + sites.repeats());
      if (Double.isFinite(sites.maxCost()) && !isHopeless(left, Optional.of(sites.atAnyCost()))) {
        others.add("a max_cost of " + Numbers.exact(sites.maxCost()));
      }
    }
    int rows = region.hasAnyCount() ? 1 : region.rows();
    return conflict(
        rules.stream().filter(rule -> read.contains(rule.variables()[0])).toList(),
        others,
        (rows == 1 ? "no measurement" : "no design of " + rows + " measurements")
            + " was found that keeps");
  }

  private boolean isHopeless(Limits limits, Optional<Sites> sites) {
    return new Feasibility(new Region(limits, region.anchor(), sites)).find().isEmpty();
  }
}
