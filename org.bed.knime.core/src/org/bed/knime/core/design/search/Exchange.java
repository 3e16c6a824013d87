package org.bed.knime.core.design.search;

import java.util.Arrays;
import java.util.Optional;
import org.bed.knime.core.design.screening.Surrogate;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Vectors;

/**
 * Chooses places from a pool, one row at a time, each the best beside all the others: the exchange
 * algorithm of Fedorov (1972), as modified by Cook and Nachtsheim (1980).
 *
 * @param surrogate the score
 * @param poolSize the number of places
 * @param rule which places a row may take
 */
record Exchange(Surrogate surrogate, int poolSize, Rule rule) {
  private static final int PASSES = 3;

  /** Which places a row may take. */
  @FunctionalInterface
  interface Rule {
    boolean allows(int row, int place, int[] others);
  }

  /** A choice that is built up row by row and then improved; empty if a row finds no place. */
  Optional<int[]> build(int rows, Monitor monitor) {
    int[] chosen = new int[rows];
    for (int row = 0; row < rows; row++) {
      int[] ranked = ranked(row, Arrays.copyOf(chosen, row), monitor);
      if (ranked.length == 0) {
        return Optional.empty();
      }
      chosen[row] = ranked[0];
    }
    return Optional.of(rows == 1 ? chosen : improve(chosen, monitor));
  }

  /** The choice after passes over its rows, until none changes. */
  int[] improve(int[] start, Monitor monitor) {
    int[] chosen = start.clone();
    boolean changed = true;
    for (int pass = 0; pass < PASSES && changed; pass++) {
      changed = false;
      for (int row = 0; row < chosen.length; row++) {
        int[] ranked = alternatives(chosen, row, monitor);
        if (ranked.length > 0 && ranked[0] != chosen[row]) {
          chosen[row] = ranked[0];
          changed = chosen.length > 1;
        }
      }
    }
    return chosen;
  }

  /** The places that one row of a choice may take, the best first. */
  int[] alternatives(int[] chosen, int row, Monitor monitor) {
    return ranked(
        row,
        Vectors.select(chosen, Vectors.indices(chosen.length, other -> other != row)),
        monitor);
  }

  private int[] ranked(int row, int[] others, Monitor monitor) {
    int[] allowed = Vectors.indices(poolSize, place -> rule.allows(row, place, others));
    return Vectors.select(allowed, Vectors.descending(surrogate.scores(others, allowed, monitor)));
  }
}
