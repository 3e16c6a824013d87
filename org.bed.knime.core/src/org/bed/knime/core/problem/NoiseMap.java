package org.bed.knime.core.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.observation.NearbyNoise;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Names;

/** Turns points of the prior into noises, whose numbers the prior may name. */
final class NoiseMap {
  private final Noise settings;

  /** One number of one response's noise. */
  private record Slot(int response, NoiseNumber number, int parameter) {}

  private final List<Slot> slots = new ArrayList<>();
  private final ParameterMap parameters;
  private final boolean certain;
  private final Noise typical;

  NoiseMap(Noise settings, Prior prior, List<String> readByModel) {
    this.settings = settings;
    List<String> named = new ArrayList<>(prior.names());
    named.addAll(prior.constants().keySet());
    List<String> names = new ArrayList<>();
    for (int response = 0; response < settings.parts().size(); response++) {
      for (Map.Entry<NoiseNumber, String> entry :
          settings.named(response, named, readByModel).entrySet()) {
        if (!names.contains(entry.getValue())) {
          names.add(entry.getValue());
        }
        slots.add(new Slot(response, entry.getKey(), names.indexOf(entry.getValue())));
      }
    }
    certain = names.stream().allMatch(name -> Names.indexOf(prior.names(), name) < 0);
    parameters = new ParameterMap(prior, names);
    typical = each(new double[1][prior.dimension()]).get(0);
  }

  /** The noise as the model's settings give it. */
  Noise settings() {
    return settings;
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
    return certain ? Collections.nCopies(points.length, typical) : each(points);
  }

  NearbyNoise near(double[] point, int[] free) {
    Noise here = at(point).get(0);
    return new NearbyNoise(
        here,
        moved(point, free, here, -NearbyNoise.STEP),
        moved(point, free, here, NearbyNoise.STEP));
  }

  private List<Noise> moved(double[] point, int[] free, Noise here, double step) {
    if (certain) {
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
      Noise[] parts = settings.parts().toArray(Noise[]::new);
      for (Slot slot : slots) {
        parts[slot.response] =
            parts[slot.response].with(slot.number, members.column(slot.parameter)[member]);
      }
      noises.add(settings.withParts(Arrays.asList(parts)));
    }
    return noises;
  }
}
