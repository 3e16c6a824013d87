package org.bed.knime.core.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Vectors;

/**
 * How runs become readings. A run is a row of a design with NaN for what it leaves open: it is read
 * under every row of the conditions, and for every response. A row that leaves nothing open is a
 * reading already, and stays as it is.
 */
public final class ReadingPlan {
  /** Each run is one reading. */
  public static final ReadingPlan PLAIN = new ReadingPlan(Responses.NONE, -1, List.of(), -1);

  private static final Design NO_CONDITIONS = Design.of(new double[0]);

  private final Responses responses;
  private final int responseColumn;
  private final List<Scenario> scenarios;
  private final int conditionColumn;

  /** The weights up to each scenario's own, as shares of all. */
  private final double[] cumulative;

  /**
   * A plan from its parts.
   *
   * @param responseColumn where a row names its response; −1 without responses
   * @param scenarios of which one will happen; none without conditions
   * @param conditionColumn one that all conditions fill and no run does; −1 without conditions
   */
  public ReadingPlan(
      Responses responses, int responseColumn, List<Scenario> scenarios, int conditionColumn) {
    this.responses = responses;
    this.responseColumn = responseColumn;
    this.scenarios = scenarios;
    this.conditionColumn = conditionColumn;
    cumulative = scenarios.stream().mapToDouble(Scenario::weight).toArray();
    for (int index = 1; index < cumulative.length; index++) {
      cumulative[index] += cumulative[index - 1];
    }
    double total = cumulative.length == 0 ? 1 : cumulative[cumulative.length - 1];
    Arrays.setAll(cumulative, index -> cumulative[index] / total);
  }

  /** Whether each run is one reading, and nothing is left open. */
  public boolean isPlain() {
    return responses.isEmpty() && scenarios.isEmpty();
  }

  /** The number of scenarios, which is 1 if what happens is certain. */
  public int scenarioCount() {
    return Math.max(1, scenarios.size());
  }

  /** The chance of a scenario. */
  public double chance(int scenario) {
    return scenarios.isEmpty()
        ? 1
        : cumulative[scenario] - (scenario == 0 ? 0 : cumulative[scenario - 1]);
  }

  /** The scenario that a share from 0 to 1 falls in, when each is as wide as its chance. */
  public int scenarioAt(double share) {
    int found = Arrays.binarySearch(cumulative, share);
    return Math.min(scenarioCount() - 1, found < 0 ? -found - 1 : found + 1);
  }

  /** The plan once it is known which scenario happens. */
  public ReadingPlan under(int scenario) {
    return scenarios.size() < 2
        ? this
        : new ReadingPlan(
            responses, responseColumn, List.of(scenarios.get(scenario)), conditionColumn);
  }

  /** The plan under the most frequent scenario. */
  public ReadingPlan likeliest() {
    return under(
        Vectors.argMax(IntStream.range(0, scenarioCount()).mapToDouble(this::chance).toArray()));
  }

  /**
   * A scenario that stands for a share of all.
   *
   * @param scenario its number
   */
  public record Share(int scenario, double weight) {}

  /**
   * Every scenario if there are no more than so many, and otherwise a sample of that size. It has
   * one from each stretch of equal chance, so that it covers a record's seasons, and a random one,
   * so that it cannot fall in step with the days.
   */
  public List<Share> shares(int most, Seed seed) {
    if (scenarioCount() <= most) {
      return IntStream.range(0, scenarioCount())
          .mapToObj(each -> new Share(each, chance(each)))
          .toList();
    }
    SplittableRandom random = seed.child("scenarios").random();
    return IntStream.range(0, most)
        .mapToObj(
            stretch -> new Share(scenarioAt((stretch + random.nextDouble()) / most), 1.0 / most))
        .toList();
  }

  /**
   * A scenario for each of so many members, of which the first 2, 4, 8 and so on are each such a
   * sample.
   */
  public int[] spread(int members, Seed seed) {
    SplittableRandom random = seed.child("scenarios").random();
    int stretches = Integer.highestOneBit(Math.max(1, 2 * members - 1));
    return IntStream.range(0, members)
        .map(
            member ->
                scenarioAt(
                    Integer.toUnsignedLong(Integer.reverse(member)) * 0x1p-32
                        + random.nextDouble() / stretches))
        .toArray();
  }

  /** The most readings that some runs give in any scenario. */
  public long mostReadings(Design runs) {
    if (isPlain()) {
      return runs.size();
    }
    long open = IntStream.range(0, runs.size()).filter(run -> readsAll(runs, run)).count();
    long most = scenarios.isEmpty() ? runs.size() + open * (responses.names().size() - 1) : 0;
    for (Scenario scenario : scenarios) {
      Design rows = scenario.rows();
      long all = IntStream.range(0, rows.size()).filter(row -> readsAll(rows, row)).count();
      most =
          Math.max(
              most, (long) runs.size() * rows.size() + open * all * (responses.names().size() - 1));
    }
    return most;
  }

  private boolean readsAll(Design design, int row) {
    return responseColumn >= 0 && Double.isNaN(design.get(row, responseColumn));
  }

  /**
   * The readings of some runs. Of several scenarios, one must have been chosen with {@link #under}.
   */
  public RunReadings readings(Design runs) {
    if (isPlain()) {
      return new RunReadings(runs, Vectors.indices(runs.size()));
    }
    List<double[]> rows = new ArrayList<>();
    IntStream.Builder owners = IntStream.builder();

    for (int run = 0; run < runs.size(); run++) {
      Design conditions = conditionsOf(runs, run);
      for (int condition = 0; condition < conditions.size(); condition++) {
        for (double[] reading : responsesAt(merged(runs.row(run), conditions.row(condition)))) {
          rows.add(reading);
          owners.add(run);
        }
      }
    }
    return new RunReadings(Design.of(rows.toArray(double[][]::new)), owners.build().toArray());
  }

  private Design conditionsOf(Design runs, int run) {
    if (scenarios.isEmpty() || !Double.isNaN(runs.get(run, conditionColumn))) {
      return NO_CONDITIONS;
    }
    if (scenarios.size() > 1) {
      throw new BadInputException(
          "conditions",
          "this needs to know what happens, but there are "
              + scenarios.size()
              + " scenarios. Keep the rows of one, without the columns scenario and frequency and the setting episode.");
    }
    return scenarios.get(0).rows();
  }

  private static double[] merged(double[] run, double[] condition) {
    double[] row = Vectors.filled(Math.max(run.length, condition.length), Double.NaN);
    System.arraycopy(run, 0, row, 0, run.length);
    for (int column = 0; column < condition.length; column++) {
      row[column] = Double.isNaN(condition[column]) ? row[column] : condition[column];
    }
    return row;
  }

  private double[][] responsesAt(double[] row) {
    if (responseColumn < 0 || !Double.isNaN(row[responseColumn])) {
      return new double[][] {row};
    }
    double[][] rows = new double[responses.names().size()][];
    for (int response = 0; response < rows.length; response++) {
      rows[response] = row.clone();
      rows[response][responseColumn] = responses.first() + response;
    }
    return rows;
  }
}
