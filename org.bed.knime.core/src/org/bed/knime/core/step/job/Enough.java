package org.bed.knime.core.step.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.design.search.DesignSearch;
import org.bed.knime.core.design.search.Trace;
import org.bed.knime.core.goal.DecisionGoal;
import org.bed.knime.core.goal.DetectionGoal;
import org.bed.knime.core.goal.Goal;
import org.bed.knime.core.goal.PrecisionGoal;
import org.bed.knime.core.goal.Worth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.answer.GoalSettings;
import org.bed.knime.core.step.answer.Payoff;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * The search for the fewest measurements that reach a figure. A worth grows about linearly with the
 * logarithm of the count, so counts are tried by the secant method, each from the design of the
 * nearest one so far.
 */
final class Enough {
  static final Setting ENOUGH =
      Setting.text(
          "enough",
          "",
          "Plans the fewest measurements that reach this: the information in nats, the quantity's"
              + " sd, or the chance of a right answer or of detecting, such as 0.9. count is then"
              + " the most that may be planned.");

  /** The most measurements that are tried, unless count says otherwise. */
  private static final int MOST = 512;

  /** Repeats of a design this large are as good as a search. */
  private static final int LARGE = 64;

  /** Counts that differ by less than this share differ by less than their figures' errors. */
  private static final double RESOLUTION = 0.02;

  /** Worths this near to the best are not worth more measurements. */
  private static final double LEVEL = 0.05;

  private final GainTable.Judge judge;
  private final Goal goal;
  private final double wanted;
  private final IntFunction<DesignChoice> choices;
  private final DesignSearch search;
  private final Seed seed;
  private final Monitor monitor;
  private final NavigableMap<Integer, Trial> tried = new TreeMap<>();
  private int most;
  private String barrier = "";

  /** The best design of one count. */
  record Trial(DesignChoice choice, DesignSearch.Found found, GainTable.Row row, Trace trace) {}

  /**
   * What the search found.
   *
   * @param chosen the fewest that are enough, or else the fewest that come as near as any
   * @param rows all counts that were tried
   * @param sentence the reply
   */
  record Result(Trial chosen, List<GainTable.Row> rows, String sentence) {}

  /**
   * A search.
   *
   * @param choices what so many measurements may be; refuses a count that the limits have no room
   *     for
   * @param most the most measurements; 0 for no limit of the user's
   */
  Enough(
      GainTable.Judge judge,
      double wanted,
      IntFunction<DesignChoice> choices,
      int most,
      DesignSearch search,
      Seed seed,
      Monitor monitor) {
    this.judge = judge;
    this.goal = judge.objective().goal();
    this.wanted = wanted;
    this.choices = choices;
    this.most = most > 0 ? most : MOST;
    // Each search starts from the last one's design, so it needs fewer starts and steps.
    this.search = new DesignSearch(Math.max(2, search.starts() / 2), search.steps() / 2);
    this.seed = seed;
    this.monitor = monitor;
  }

  /** The figure that the settings ask for, if any. */
  static OptionalDouble wanted(Settings settings) {
    OptionalDouble wanted = GoalSettings.optionalNumber(settings, ENOUGH);
    String column = GoalSettings.column(settings);
    boolean chance = column.equals("chance") || column.equals("right_after");
    if (wanted.isPresent()
        && (wanted.getAsDouble() <= 0 || (chance && wanted.getAsDouble() >= 1))) {
      throw new BadInputException(
          "settings",
          "enough is the "
              + column
              + " to reach, and must be above 0"
              + (chance ? " and below 1, such as 0.9 for 90%" : "")
              + ", but is "
              + Numbers.brief(wanted.getAsDouble())
              + ".");
    }
    return wanted;
  }

  /** Searches from the fewest measurements that the limits allow. */
  Result from(int fewest) {
    for (int count = fewest; count > 0; count = next()) {
      tried.put(count, trial(count));
    }
    List<GainTable.Row> rows = tried.values().stream().map(Trial::row).toList();
    Optional<Integer> enough = fewestEnough();
    if (enough.isPresent()) {
      Integer fewer = tried.lowerKey(enough.get());
      return new Result(
          at(enough.get()),
          rows,
          measurements(enough.get())
              + (enough.get() == 1 ? " is enough: it gives " : " are enough: they give ")
              + reply(enough.get()).brief()
              + (fewer == null
                  ? "."
                  : ". " + measurements(fewer) + " would give " + reply(fewer).brief() + "."));
    }
    double best = tried.keySet().stream().mapToDouble(this::worth).max().orElseThrow();
    int near =
        tried.keySet().stream()
            .filter(count -> worth(count) >= best - LEVEL)
            .findFirst()
            .orElse(fewest);
    String sentence = outOfReach();
    monitor.warn(sentence);
    return new Result(
        at(near), rows, sentence + " The design below comes about as near as any that was tried.");
  }

  private String outOfReach() {
    int last = tried.lastKey();
    String start =
        "The "
            + GoalSettings.column(judge.settings())
            + " of "
            + Numbers.brief(wanted)
            + " is out of reach: "
            + measurements(last)
            + (last == 1 ? " gives " : " give ")
            + reply(last).brief();
    if (hasLevelledOff()) {
      return start
          + ", and more add next to nothing. What is left is a doubt that these readings cannot"
          + " remove, such as an error that they share, or a parameter that they do not tell from"
          + " another. Widen the limits, or measure something else.";
    }
    return start
        + (barrier.isEmpty()
            ? ", and no more were tried. Raise count to try more, or lower the noise."
            : ", and no more are permitted (" + barrier + ")");
  }

  /** The count to try next; 0 at the end. */
  private int next() {
    Optional<Integer> enough = fewestEnough();
    if (enough.isPresent()) {
      int high = enough.get();
      Integer low = tried.lowerKey(high);
      if (low == null || high - low <= Math.max(1, RESOLUTION * high)) {
        return 0;
      }
      // A step of a tenth of the bracket, at least, keeps a bent curve from slowing the search.
      int margin = Math.max(1, (high - low) / 10);
      return (int) Vectors.clamp(secant(low, high), low + margin, high - margin);
    }
    int last = tried.lastKey();
    if (hasLevelledOff()) {
      return 0;
    }
    Integer before = tried.lowerKey(last);
    double guess = before == null ? 4 * last : secant(before, last);
    int count =
        permitted(last, (int) Math.min(most, guess > last ? Math.min(guess, 4 * last) : 4 * last));
    return count > last ? count : 0;
  }

  /** Where the line through two counts reaches the figure, rounded up. */
  private double secant(int low, int high) {
    double share = (goal.worthOf(wanted) - worth(low)) / (worth(high) - worth(low));
    double count = Math.ceil(low * Math.pow(high / (double) low, share));
    return Double.isNaN(count) ? Math.sqrt(low * (double) high) : count;
  }

  /**
   * Whether two or more doublings have gained little, beside the gain so far and what is lacking.
   */
  private boolean hasLevelledOff() {
    int last = tried.lastKey();
    Integer before = tried.floorKey(last / 4);
    if (before == null || before < 4) {
      return false;
    }
    double gain = worth(last) - worth(before);
    double error = Math.hypot(reply(last).worth().error(), reply(before).worth().error());
    return gain + error < (goal.worthOf(wanted) - worth(last)) / 4
        && gain < LEVEL
        && (last >= most || gain + error < (worth(before) - worth(tried.firstKey())) / 2);
  }

  /** The largest count up to a wish that the limits have room for. */
  private int permitted(int known, int wish) {
    int low = known;
    for (int count = wish; count > low; count = (low + Math.min(most, wish) + 1) / 2) {
      try {
        low = choices.apply(count).region().rows();
      } catch (BadInputException noRoom) {
        barrier = String.valueOf(noRoom.getMessage());
        most = count - 1;
      }
    }
    return low;
  }

  private Trial trial(int count) {
    monitor.progress(1 - Math.pow(0.75, tried.size()), "Planning " + measurements(count));
    DesignChoice choice = choices.apply(count);
    Optional<Trial> nearest =
        tried.keySet().stream()
            .min(Comparator.comparingDouble(other -> Math.abs(Math.log(other / (double) count))))
            .map(this::at);
    Optional<Design> reused =
        nearest
            .map(other -> other.found().design())
            .map(design -> design.select(Vectors.evenly(count, design.size())))
            .filter(design -> choice.region().permits(design.rows()));
    Trace trace = new Trace();
    DesignSearch.Found found =
        reused.isPresent()
                && nearest.orElseThrow().row().count() >= LARGE
                && !(goal instanceof DetectionGoal)
            ? new DesignSearch.Found(reused.get(), Worth.NONE, false)
            : search.search(
                judge.objective(),
                choice.region(),
                reused.orElse(choice.obvious()),
                trace,
                seed.child(count),
                monitor.quiet());
    return new Trial(choice, found, judge.quickRow(found.design(), seed, monitor), trace);
  }

  private Optional<Integer> fewestEnough() {
    return tried.keySet().stream()
        .filter(count -> worth(count) >= goal.worthOf(wanted))
        .findFirst();
  }

  /** The figure that the user will read, on the scale of a worth. */
  private double worth(int count) {
    return goal.worthOf(reply(count).amount());
  }

  private Payoff reply(int count) {
    return at(count).row().best();
  }

  private Trial at(int count) {
    return Objects.requireNonNull(tried.get(count));
  }

  private static String measurements(int count) {
    return count + (count == 1 ? " measurement" : " measurements");
  }

  /** Why no measurement is needed, if none is. */
  static Optional<String> needless(
      Goal goal, OptionalDouble enough, Belief belief, Monitor monitor) {
    if (goal instanceof DecisionGoal decide
        && (enough.isPresent()
            ? decide.rightNow() >= enough.getAsDouble()
            : Payoff.isSettled(goal))) {
      return Optional.of("The question is already settled. " + Payoff.now(decide).sentences());
    }
    if (goal instanceof PrecisionGoal precise && enough.isPresent()) {
      double sd =
          Math.sqrt(
              Vectors.variance(
                  Arrays.stream(precise.quantity().values(belief.members(), monitor.quiet()))
                      .filter(Double::isFinite)
                      .toArray()));
      return Optional.of(
              "The question is already settled. "
                  + precise.quantity().name()
                  + " is known to an sd of "
                  + Numbers.brief(sd, 3)
                  + ".")
          .filter(words -> sd <= enough.getAsDouble());
    }
    return Optional.empty();
  }
}
