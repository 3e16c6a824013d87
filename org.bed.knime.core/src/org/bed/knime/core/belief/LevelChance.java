package org.bed.knime.core.belief;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bed.knime.core.prior.Choice;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.support.Vectors;

/**
 * How probable one level of a choice is.
 *
 * @param parameter the choice's name
 * @param level the level's
 * @param prior before any measurement
 * @param probability after those so far
 * @param error the standard error of that
 */
public record LevelChance(
    String parameter, String level, double prior, double probability, double error) {
  /** Of every level of every choice; without rivals, nothing has been measured. */
  static List<LevelChance> of(Prior prior, Optional<Rivals> rivals) {
    List<LevelChance> all = new ArrayList<>();
    for (int coordinate : prior.choices()) {
      Choice choice = prior.choice(coordinate);
      for (int level : Vectors.indices(choice.levels().size())) {
        Predicate<Rivals.Rival> has = rival -> rival.levels().level(coordinate) == level;
        all.add(
            new LevelChance(
                prior.names().get(coordinate),
                choice.levels().get(level),
                choice.weight(level),
                rivals
                    .map(found -> Math.min(1, found.probability(has)))
                    .orElse(choice.weight(level)),
                rivals.map(found -> found.error(has)).orElse(0.0)));
      }
    }
    return all;
  }
}
