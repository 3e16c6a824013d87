package org.bed.knime.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.campaign.Stage;
import org.bed.knime.core.campaign.Truth;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.Vectors;

/**
 * How one campaign with noisy measurements of a random source ended.
 *
 * @param wrong how the model is wrong
 * @param scheme how the campaign dealt with that
 * @param seed what the source, the noise and the campaign's own samples come from
 * @param sourceX where the source is
 * @param sourceY likewise
 * @param error the distance from there to the last belief's mode
 * @param level the mass of the smallest highest-density region that holds the source
 */
record Trial(
    Case wrong,
    Scheme scheme,
    int seed,
    double sourceX,
    double sourceY,
    double error,
    double level) {
  static final String HEADER = "case,scheme,seed,source_x,source_y,error,level";

  private static final double NOISE_SD = 0.05;

  /** Runs the campaign. A seed gives the same source in every case and scheme. */
  static Trial run(Case wrong, Scheme scheme, int seed) {
    double[] source = new Seed(seed).child("source").random().doubles(2).toArray();
    Truth truth =
        wrong.truth(Map.of("source_x", source[0], "source_y", source[1], "noise_sd", NOISE_SD));
    List<Stage> stages = wrong.run(scheme, truth, new Seed(seed));
    Belief belief = stages.get(stages.size() - 1).belief();
    double[] mode = belief.simulator().prior().values(belief.mode());
    return new Trial(
        wrong,
        scheme,
        seed,
        source[0],
        source[1],
        Math.hypot(mode[0] - source[0], mode[1] - source[1]),
        level(belief, source));
  }

  /** The share of the members that are more probable than the given physical values. */
  static double level(Belief belief, double... values) {
    double[][] place = {pointAt(belief, values)};
    double density = belief.physicalLogDensities(place, Monitor.SILENT)[0];
    double[] others = belief.physicalLogDensities(belief.members(), Monitor.SILENT);
    return Arrays.stream(others).filter(other -> other > density).count() / (double) others.length;
  }

  /** The belief's mode, with the physical parameters moved to the given values. */
  static double[] pointAt(Belief belief, double... values) {
    Prior prior = belief.simulator().prior();
    int[] physical = prior.coordinates(Role.PHYSICAL);
    double[] standard = new double[physical.length];
    Arrays.setAll(standard, axis -> prior.marginal(physical[axis]).toStandard(values[axis]));
    return Vectors.replace(belief.mode(), physical, standard);
  }

  /** Reads what {@link #line} wrote. */
  static Trial parse(String line) {
    String[] cells = line.toUpperCase(Locale.ROOT).split(",", -1);
    if (cells.length != HEADER.split(",", -1).length) {
      throw new IllegalArgumentException("Expected " + HEADER);
    }
    return new Trial(
        Case.valueOf(cells[0]),
        Scheme.valueOf(cells[1]),
        Integer.parseInt(cells[2]),
        Double.parseDouble(cells[3]),
        Double.parseDouble(cells[4]),
        Double.parseDouble(cells[5]),
        Double.parseDouble(cells[6]));
  }

  String line() {
    return Stream.concat(
            Stream.of(Tables.word(wrong), Tables.word(scheme)),
            DoubleStream.of(seed, sourceX, sourceY, error, level).mapToObj(Numbers::exact))
        .collect(Collectors.joining(","));
  }

  /** Whether the 95% region holds the source. */
  boolean covered() {
    return level <= 0.95;
  }
}
