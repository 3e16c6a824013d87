package org.bed.knime.core.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bed.knime.core.design.Objective;
import org.bed.knime.core.design.screening.LinearSurrogate;
import org.bed.knime.core.design.screening.SampledSurrogate;
import org.bed.knime.core.design.space.Limit;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.eig.Estimate;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Shuffle;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Picks the best few of a list of permitted sites, each at most once. Few possible choices are all
 * tried. Otherwise surrogates suggest choices and swaps, and the estimator judges them.
 */
public final class SiteSearch {
  private static final int MOST_ENUMERATED = 64;
  private static final int MOST_SWAPS = 24;
  private static final int ROUNDS = 3;
  private static final int FINALISTS = 4;

  private final Objective objective;
  private final Region region;
  private final Design sites;
  private final int rows;
  private final Seed seed;
  private final Trace trace;

  /** Every choice that has been judged, by its sites in ascending order. */
  private final Map<List<Integer>, Judged> judged = new LinkedHashMap<>();

  private record Judged(int[] choice, double score) {}

  /** Chooses as many sites as the region's anchor has rows, each within that row's limits. */
  public SiteSearch(Objective objective, Region region, Design sites, Trace trace, Seed seed) {
    this.objective = objective;
    this.region = region;
    this.sites = sites;
    this.rows = region.anchor().size();
    this.trace = trace;
    this.seed = seed;
  }

  /** The positions of the chosen sites. */
  public int[] search(Monitor monitor) {
    List<int[]> all = new ArrayList<>();
    if (Math.pow(sites.size(), Math.min(rows, 3)) < 1e4
        && rows <= 6
        && enumerate(new int[0], all, new HashSet<>())) {
      judge(all, monitor.part(0, 0.7));
    } else {
      exchange(monitor.part(0, 0.7));
    }
    List<int[]> finalists = ranked().limit(FINALISTS).toList();
    if (finalists.isEmpty()) {
      throw new BadInputException(
          "sites",
          "no choice of "
              + rows
              + " different sites was found within the limits. Add sites, loosen the limits, or"
              + " choose fewer.");
    }
    List<Design> designs = finalists.stream().map(sites::select).toList();
    double[] scores =
        Objective.scores(
            objective.thinned(2, 1).compare(designs, seed.child("final"), monitor.part(0.7, 1)));
    return finalists.get(Vectors.argMax(scores));
  }

  /** Lists every permitted choice, and tells whether they are few. */
  private boolean enumerate(int[] sofar, List<int[]> all, Set<List<Integer>> seen) {
    if (sofar.length == rows) {
      if (seen.add(key(sofar))) {
        all.add(sofar);
      }
      return all.size() <= MOST_ENUMERATED;
    }
    for (int site = 0; site < sites.size(); site++) {
      int[] longer = Arrays.copyOf(sofar, sofar.length + 1);
      longer[sofar.length] = site;
      if (allows(sofar.length, site, sofar) && !enumerate(longer, all, seen)) {
        return false;
      }
    }
    return true;
  }

  private void exchange(Monitor monitor) {
    List<Exchange> exchanges = new ArrayList<>();
    exchanges.add(
        new Exchange(
            new LinearSurrogate(objective, sites, rows, seed, monitor),
            sites.size(),
            this::allows));
    Optional<int[]> first =
        exchanges
            .get(0)
            .build(rows, monitor)
            .or(() -> packed().map(choice -> exchanges.get(0).improve(choice, monitor)));
    if (first.isEmpty()) {
      return;
    }
    judge(List.of(first.get()), monitor.quiet());
    SampledSurrogate sampled = new SampledSurrogate(objective, sites, rows, seed, monitor);
    if (!sampled.isSaturatedBy(first.get(), monitor)) {
      exchanges.add(new Exchange(sampled, sites.size(), this::allows));
      judge(exchanges.get(1).build(rows, monitor).stream().toList(), monitor.quiet());
    }
    for (int round = 0; round < ROUNDS; round++) {
      int[] best = ranked().findFirst().orElseThrow();
      List<int[]> swaps = new ArrayList<>();
      int each = Math.max(1, MOST_SWAPS / rows / exchanges.size());
      for (int row : Shuffle.choose(Math.min(rows, MOST_SWAPS), rows, seed.child(round).random())) {
        for (Exchange exchange : exchanges) {
          for (int site :
              Arrays.stream(exchange.alternatives(best, row, monitor))
                  .filter(other -> other != best[row])
                  .limit(each)
                  .toArray()) {
            int[] swapped = best.clone();
            swapped[row] = site;
            swaps.add(swapped);
          }
        }
      }
      judge(swaps, monitor.part(round / (double) ROUNDS, (round + 1.0) / ROUNDS));
    }
  }

  /** Sites taken in order along the first spaced variable, which fits the most of them in. */
  private Optional<int[]> packed() {
    int variable =
        region.limits().stream()
            .filter(limit -> limit.minGap() > 0)
            .mapToInt(Limit::variable)
            .findFirst()
            .orElse(0);
    int[] order = Vectors.descending(Vectors.column(sites.rows(), variable));
    int[] chosen = new int[rows];
    for (int row = 0; row < rows; row++) {
      int[] others = Arrays.copyOf(chosen, row);
      chosen[row] =
          Arrays.stream(order)
              .filter(site -> allows(others.length, site, others))
              .findFirst()
              .orElse(-1);
      if (chosen[row] < 0) {
        return Optional.empty();
      }
    }
    return Optional.of(chosen);
  }

  private void judge(List<int[]> choices, Monitor monitor) {
    for (int index = 0; index < choices.size(); index++) {
      int[] choice = choices.get(index);
      if (!judged.containsKey(key(choice))) {
        monitor.progress(index / (double) choices.size(), "Comparing sites");
        int[] ordered = key(choice).stream().mapToInt(Integer::intValue).toArray();
        Optional<Estimate> estimate =
            objective
                .thinned(8, 4)
                .at(sites.select(ordered), ForwardModel.NO_SLOPES, seed.child("judge"), monitor);
        estimate.ifPresent(found -> trace.add(1, found));
        judged.put(key(choice), new Judged(choice, Objective.scores(List.of(estimate))[0]));
      }
    }
  }

  private Stream<int[]> ranked() {
    return judged.values().stream()
        .sorted(Comparator.comparingDouble(each -> -each.score()))
        .map(Judged::choice);
  }

  private boolean allows(int row, int site, int[] others) {
    return region.reaches(row, sites.row(site))
        && Arrays.stream(others)
            .allMatch(other -> other != site && region.apart(sites, site, other));
  }

  private static List<Integer> key(int[] choice) {
    return Arrays.stream(choice).sorted().boxed().toList();
  }
}
