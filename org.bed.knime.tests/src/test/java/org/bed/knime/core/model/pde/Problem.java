package org.bed.knime.core.model.pde;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.model.ModelContext;
import org.bed.knime.core.step.model.PdeKind;

/** A model table for tests: the defaults, which are the paper's problem, with some changes. */
public final class Problem {
  static final int[] ALL_SLOPES = {0, 1, 2};
  public static final List<String> WEIGHTS =
      IntStream.rangeClosed(1, 37).mapToObj(k -> "w" + k).toList();
  static final List<String> QUANTITIES = Stream.of(Quantity.values()).map(Quantity::key).toList();
  static final Problem PAPER = new Problem(Map.of());
  public static final Problem STRUCTURAL =
      PAPER.with("source", "quartic").with("correction", "network");

  /** The unit square, without wind. */
  static final Problem ROOM = PAPER.within(0, 1, 0, 1).wind(0, 0, 0, 0);

  private static final PdeKind KIND = new PdeKind();

  private final Map<String, String> given;

  private Problem(Map<String, String> given) {
    this.given = given;
  }

  public Problem with(String key, Object value) {
    Map<String, String> changed = new TreeMap<>(given);
    changed.put(key, value.toString());
    return new Problem(changed);
  }

  /** The problem whose settings are one member's values. */
  Problem with(List<String> keys, double... values) {
    Problem changed = this;
    for (int index = 0; index < values.length; index++) {
      changed = changed.with(keys.get(index), values[index]);
    }
    return changed;
  }

  Problem within(double... walls) {
    return with(List.of("x_min", "x_max", "y_min", "y_max"), walls);
  }

  Problem wind(double... windsThenRates) {
    return with(List.of("wind_x", "wind_y", "wind_x_rate", "wind_y_rate"), windsThenRates);
  }

  public Problem source(double... placeThenWidth) {
    return with(List.of("source_x", "source_y", "width"), placeThenWidth);
  }

  String text(String key) {
    return given.getOrDefault(
        key,
        KIND.settings().stream()
            .filter(setting -> setting.key().equals(key))
            .findFirst()
            .orElseThrow()
            .defaultValue());
  }

  public double get(String key) {
    return Double.parseDouble(text(key));
  }

  public double[] get(List<String> keys) {
    return keys.stream().mapToDouble(this::get).toArray();
  }

  PdeModel model(List<String> parameters) {
    Settings settings = Settings.of(KIND.settings(), given);
    KIND.check(settings, "model");
    return (PdeModel)
        KIND.create(
            settings, new ModelContext("model", parameters, List.of("x", "y", "t"), Map.of()));
  }

  /** What a sensor at x, y and t reads, then the derivatives by those three. */
  double[] read(double... sensor) {
    Predictions found =
        model(List.of()).predict(Members.one(), Design.of(sensor), ALL_SLOPES, Monitor.SILENT);
    return new double[] {
      found.values(0)[0], found.slopes(0, 0)[0], found.slopes(0, 1)[0], found.slopes(0, 2)[0]
    };
  }

  /** The reading when a member, rather than the settings, holds all the physical numbers. */
  double readAsMember(double... sensor) {
    Map<String, String> others = new TreeMap<>(given);
    others.keySet().removeAll(Set.copyOf(QUANTITIES));
    return new Problem(others)
        .model(QUANTITIES)
        .predict(
            Members.one(get(QUANTITIES)), Design.of(sensor), ForwardModel.NO_SLOPES, Monitor.SILENT)
        .values(0)[0];
  }

  Field field(double time, int cells) {
    return model(List.of()).field(new double[0], time, cells, Monitor.SILENT);
  }

  @Override
  public String toString() {
    return given.toString();
  }
}
