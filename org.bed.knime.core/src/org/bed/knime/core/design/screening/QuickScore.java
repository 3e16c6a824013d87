package org.bed.knime.core.design.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bed.knime.core.design.space.Place;
import org.bed.knime.core.design.space.Region;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What designs would be worth if the model were linear, averaged over a few members: the
 * information ½·log det(I + JᵀJ), or minus the logarithm of one quantity's sd (Bayesian D- and
 * c-optimality; Chaloner and Verdinelli 1995). It is near the truth for sharp experiments, where
 * sampling is dear. It remembers the places that it has run, and serves one thread.
 */
public final class QuickScore {
  /** What a place at which every run fails takes off a score, so that any other place is better. */
  private static final double FAILURE = 1e6;

  /** It forgets the places that it has run when they take 32 MB. */
  private static final int MOST_NUMBERS = 1 << 22;

  /** The fixed cost of a call, or of an array, in multiplications or in numbers. */
  private static final int OVERHEAD = 24;

  /** A formula's derivative by one parameter takes about as long as so many multiplications. */
  private static final int RUN_WORK = 40;

  /** The places whose shared errors are held at once. */
  private static final int BLOCK = 256;

  private final Linearisation linear;
  private final int rows;
  private final int readings;
  private final int roots;
  private final Monitor monitor;
  private final Map<Place, List<Linearisation.Sensitivity>> inherited;
  private final Map<Place, List<Linearisation.Sensitivity>> known = new HashMap<>();
  private final double[][] unshared;
  private @Nullable Tally none;
  private double work;

  /** For designs of about so many rows. */
  public QuickScore(Linearisation linear, int rows, Monitor monitor) {
    this(linear, rows, monitor, Map.of());
  }

  private QuickScore(
      Linearisation linear,
      int rows,
      Monitor monitor,
      Map<Place, List<Linearisation.Sensitivity>> inherited) {
    this.linear = linear;
    this.rows = rows;
    this.readings = linear.readings();
    this.roots = linear.roots();
    this.monitor = monitor;
    this.inherited = inherited;
    this.unshared = Vectors.zeros(linear.members(), 0);
  }

  /** The most members whose roots at so many places are remembered. */
  public static int affordableMembers(int places, int dimension) {
    return Math.max(1, MOST_NUMBERS / Math.max(1, places) / (dimension + 4));
  }

  /** A score for another thread, which knows the places of this one. This one must then rest. */
  public QuickScore fork() {
    return new QuickScore(linear, rows, monitor, known);
  }

  /** About how many multiplications it has made. Budgets count these, as time would not repeat. */
  public double work() {
    return work;
  }

  /** Counts work that was done on its behalf. */
  public void charge(double multiplications) {
    work += multiplications;
  }

  /** Runs the model at all of the places that are new, in one go. */
  public void prepare(List<double[]> places) {
    sensitivities(places);
  }

  /** No planned reading so far. */
  public Tally none() {
    if (none == null) {
      LinearPosterior[] priors = new LinearPosterior[linear.members()];
      Arrays.setAll(priors, member -> linear.prior(member, rows));
      Tally earlier = new Tally(priors, List.of(), 0).with(Arrays.asList(linear.earlier().rows()));
      none = new Tally(earlier.posteriors, earlier.taken, 0);
    }
    return none;
  }

  /** The score of a design, whose rows may be vacant. */
  public double of(double[][] design) {
    return none().with(Arrays.asList(design)).score();
  }

  /** The same with the error that comes from averaging over so few members. */
  public Worth worth(double[][] design) {
    double[] scores = byMember(design);
    return new Worth(of(design), Math.sqrt(Vectors.variance(scores) / scores.length), false);
  }

  /** The score as each member alone would have it. */
  public double[] byMember(double[][] design) {
    double[] scores = new double[linear.members()];
    Tally tally = none();
    for (Linearisation.Sensitivity place : readings(Arrays.asList(Region.taken(design).rows()))) {
      double[][] shared = tally.shared(List.of(place))[0];
      for (int member = 0; member < scores.length; member++) {
        LinearPosterior posterior = tally.posteriors[member];
        double[] root = place.roots()[member];
        scores[member] =
            linear.isAimed()
                ? aimScore(posterior.variance(root, shared[member]))
                : scores[member] + 0.5 * Math.log(posterior.shrinkage(root, shared[member]));
      }
      tally = tally.with(place, shared);
    }
    return scores;
  }

  /** The readings that have been taken in so far. */
  public final class Tally {
    private final LinearPosterior[] posteriors;

    /** The readings, if they share an error. */
    private final List<Linearisation.Sensitivity> taken;

    /** The information, or with an aim 0, less what failures take off. */
    private final double sum;

    private Tally(LinearPosterior[] posteriors, List<Linearisation.Sensitivity> taken, double sum) {
      this.posteriors = posteriors;
      this.taken = taken;
      this.sum = sum;
    }

    /** These readings and some more. Vacant rows are passed over. */
    public Tally with(List<double[]> places) {
      Tally next = this;
      for (Linearisation.Sensitivity place :
          readings(places.stream().filter(each -> each.length > 0).toList())) {
        next = next.with(place, next.shared(List.of(place))[0]);
      }
      return next;
    }

    private Tally with(Linearisation.Sensitivity place, double[][] shared) {
      LinearPosterior[] next = new LinearPosterior[posteriors.length];
      for (int member = 0; member < next.length; member++) {
        next[member] = posteriors[member].with(place.roots()[member], shared[member]);
      }
      work += 3.0 * next.length * (next[0].work() + OVERHEAD);
      return new Tally(
          next,
          linear.isShared() ? Stream.concat(taken.stream(), Stream.of(place)).toList() : taken,
          sum + gain(place, shared));
    }

    /** Their score. */
    public double score() {
      return sum + aimed(Vectors.zeros(posteriors.length, linear.dimension()), unshared);
    }

    /** The score with each of the places as one more run. */
    public double[] scores(List<double[]> places) {
      monitor.checkCancelled();
      List<List<Linearisation.Sensitivity>> runs = sensitivities(places);
      if (runs.stream().allMatch(run -> run.size() == 1)) {
        return ofReadings(runs.stream().map(run -> run.get(0)).toList());
      }
      return runs.stream().mapToDouble(this::ofRun).toArray();
    }

    private double ofRun(List<Linearisation.Sensitivity> run) {
      Tally next = this;
      for (Linearisation.Sensitivity reading : run.subList(0, run.size() - 1)) {
        next = next.with(reading, next.shared(List.of(reading))[0]);
      }
      return next.ofReadings(run.subList(run.size() - 1, run.size()))[0];
    }

    private double[] ofReadings(List<Linearisation.Sensitivity> all) {
      work += (double) all.size() * posteriors.length * (posteriors[0].work() + OVERHEAD);
      double[] scores = new double[all.size()];
      for (int from = 0; from < scores.length; from += BLOCK) {
        List<Linearisation.Sensitivity> some =
            all.subList(from, Math.min(scores.length, from + BLOCK));
        double[][][] shared = shared(some);
        for (int index = 0; index < shared.length; index++) {
          Linearisation.Sensitivity place = some.get(index);
          scores[from + index] =
              sum + gain(place, shared[index]) + aimed(place.roots(), shared[index]);
        }
      }
      return scores;
    }

    private double[][][] shared(List<Linearisation.Sensitivity> places) {
      if (linear.isShared()) {
        work += (double) RUN_WORK * posteriors.length * places.size() * (taken.size() + 1);
        return linear.shared(taken, places);
      }
      double[][][] nothing = new double[places.size()][][];
      Arrays.fill(nothing, unshared);
      return nothing;
    }

    private double aimed(double[][] roots, double[][] shared) {
      if (!linear.isAimed()) {
        return 0;
      }
      double total = 0;
      for (int member = 0; member < posteriors.length; member++) {
        total += posteriors[member].variance(roots[member], shared[member]);
      }
      return aimScore(total / posteriors.length);
    }

    private double gain(Linearisation.Sensitivity place, double[][] shared) {
      if (place.fails() || linear.isAimed()) {
        return place.fails() ? -FAILURE : 0;
      }
      // One logarithm serves many factors, as long as their product stays in range.
      double logarithm = 0;
      double product = 1;
      for (int member = 0; member < posteriors.length; member++) {
        product *= posteriors[member].shrinkage(place.roots()[member], shared[member]);
        if (product > 1e150) {
          logarithm += Math.log(product);
          product = 1;
        }
      }
      return 0.5 * (logarithm + Math.log(product)) / posteriors.length;
    }
  }

  private static double aimScore(double variance) {
    return -0.5 * Math.log(variance + Double.MIN_NORMAL);
  }

  private List<Linearisation.Sensitivity> readings(List<double[]> places) {
    return sensitivities(places).stream().flatMap(List::stream).toList();
  }

  /** The readings that stand for the run at each place. */
  private List<List<Linearisation.Sensitivity>> sensitivities(List<double[]> places) {
    if (known.size() * (linear.members() * (linear.dimension() + 4.0) * roots + OVERHEAD)
        > MOST_NUMBERS) {
      known.clear();
    }
    List<List<Linearisation.Sensitivity>> found =
        new ArrayList<>(Collections.nCopies(places.size(), List.of()));
    Map<Place, List<Integer>> missing = new LinkedHashMap<>();
    for (int index = 0; index < found.size(); index++) {
      Place place = new Place(places.get(index));
      List<Linearisation.Sensitivity> own = inherited.get(place);
      own = own == null ? known.get(place) : own;
      if (own == null) {
        missing.computeIfAbsent(place, key -> new ArrayList<>()).add(index);
      } else {
        found.set(index, own);
      }
    }
    work += (double) OVERHEAD * found.size();
    if (!missing.isEmpty()) {
      work +=
          RUN_WORK
              * (linear.members() + 4.0)
              * linear.dimension()
              * (missing.size() * (double) readings + 4);
      Iterator<List<Linearisation.Sensitivity>> fresh =
          linear.runsAt(missing.keySet().stream().map(Place::row).toList(), monitor).iterator();
      missing.forEach(
          (place, indices) -> {
            List<Linearisation.Sensitivity> own = fresh.next();
            known.put(place, own);
            indices.forEach(index -> found.set(index, own));
          });
    }
    return found;
  }
}
