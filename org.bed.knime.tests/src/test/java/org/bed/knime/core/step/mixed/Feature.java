package org.bed.knime.core.step.mixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One thing that a study can have. To add one, put an entry into one of the lists in {@link #ALL}.
 *
 * @param group a study has at most one feature of a group
 * @param weight how often it is picked, beside the usual 1
 * @param excluded the features and groups that it does not go with
 */
record Feature(
    String name, String group, Consumer<Draft> change, double weight, List<String> excluded) {
  /** In the order in which they change a draft. */
  static final List<Feature> ALL =
      Stream.of(
              ModelFeatures.ALL,
              PriorFeatures.ALL,
              NoiseFeatures.ALL,
              LimitFeatures.ALL,
              RunFeatures.ALL,
              GoalFeatures.ALL)
          .flatMap(List::stream)
          .toList();

  static Feature of(String name, String group, Consumer<Draft> change) {
    return new Feature(name, group, change, 1, List.of());
  }

  Feature without(String... others) {
    List<String> all = Stream.concat(excluded.stream(), Stream.of(others)).toList();
    return new Feature(name, group, change, weight, all);
  }

  /** For what changes the text of a formula. */
  Feature inFormulas() {
    return without("pde", "pde site", "plume", "emulator", "external", "external, few runs");
  }

  Feature weighing(double share) {
    return new Feature(name, group, change, share, excluded);
  }

  /**
   * A model and two to four more features. Each draws its own lot, so a new feature changes only
   * the studies that get it.
   */
  static List<Feature> mix(int seed) {
    List<Feature> byLot =
        ALL.stream().sorted(Comparator.comparingDouble(feature -> feature.lot(seed))).toList();
    List<Feature> chosen = new ArrayList<>();
    chosen.add(byLot.stream().filter(each -> each.group.equals("model")).findFirst().orElseThrow());
    for (Feature next : byLot) {
      if (chosen.size() < 3 + seed % 3
          && chosen.stream().noneMatch(each -> each.bars(next) || next.bars(each))) {
        chosen.add(next);
      }
    }
    return ALL.stream().filter(chosen::contains).toList();
  }

  private boolean bars(Feature other) {
    return group.equals(other.group)
        || excluded.contains(other.name)
        || excluded.contains(other.group);
  }

  private double lot(int seed) {
    return -Math.log(new SplittableRandom(((long) seed << 32) + name.hashCode()).nextDouble())
        / weight;
  }
}
