package org.bed.knime.core.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.observation.NearbyNoise;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;

/** Turns points of the prior into noises, whose numbers the prior may name. */
final class NoiseMap {
  private final Noise settings;
  private final List<NoiseNumber> numbers;
  private final ParameterMap parameters;
  private final List<NoiseNumber> uncertain;
  private final Noise typical;

  NoiseMap(Noise settings, Prior prior, List<String> readByModel) {
    this.settings = settings;
    List<String> named = new ArrayList<>(prior.names());
    named.addAll(prior.constants().keySet());
    numbers = NoiseNumber.among(named, readByModel);
    uncertain = NoiseNumber.among(prior.names(), readByModel);
    parameters = new ParameterMap(prior, numbers.stream().map(NoiseNumber::key).toList());
    typical = each(new double[1][prior.dimension()]).get(0);
  }

  /** The noise as the model's settings give it. */
  Noise settings() {
    return settings;
  }

  /** The numbers in which points differ. */
  List<NoiseNumber> uncertain() {
    return uncertain;
  }

  /** The noise at the prior's median. */
  Noise typical() {
    return typical;
  }

  /** Whether a coordinate changes the noise. */
  boolean movesWith(int coordinate) {
    return parameters.movedBy(new int[] {coordinate}).length > 0;
  }

  List<Noise> at(double[]... points) {
    return uncertain.isEmpty() ? Collections.nCopies(points.length, typical) : each(points);
  }

  NearbyNoise near(double[] point, int[] free) {
    Noise here = at(point).get(0);
    return new NearbyNoise(
        here,
        moved(point, free, here, -NearbyNoise.STEP),
        moved(point, free, here, NearbyNoise.STEP));
  }

  private List<Noise> moved(double[] point, int[] free, Noise here, double step) {
    if (uncertain.isEmpty()) {
      return Collections.nCopies(free.length, here);
    }
    List<Noise> noises = new ArrayList<>();
    for (int coordinate : free) {
      double[] near = point.clone();
      near[coordinate] += step;
      noises.add(movesWith(coordinate) ? at(near).get(0) : here);
    }
    return noises;
  }

  private List<Noise> each(double[][] points) {
    Members members = parameters.members(points, Monitor.SILENT);
    List<Noise> noises = new ArrayList<>(points.length);
    for (int member = 0; member < points.length; member++) {
      Noise noise = settings;
      for (int index = 0; index < numbers.size(); index++) {
        noise = noise.with(numbers.get(index), members.column(index)[member]);
      }
      noises.add(noise);
    }
    return noises;
  }
}
