package org.bed.knime.core.model.formula.ode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.support.SizeLimit;

/**
 * Gaussian elimination on a matrix of nodes, which skips the entries that are always zero. Pivots
 * lie on the diagonal, in the order that makes the fewest new entries (Markowitz 1957), as is usual
 * in chemical kinetics (Sandu et al. 1996). A small pivot only costs a rejected step: a shorter one
 * makes the diagonal larger.
 */
final class SparseLu {
  /** A pivot's index and reciprocal, and the later rows and columns with an entry beside it. */
  private record Pivot(int index, int reciprocal, int[] rows, int[] columns) {}

  private final Graph graph;
  private final int[][] entries;
  private final List<Pivot> pivots = new ArrayList<>();

  /** Takes over the entries. */
  SparseLu(Graph graph, int[][] entries, String place) {
    this.graph = graph;
    this.entries = entries;
    BitSet left = new BitSet();
    left.set(0, entries.length);
    BitSet[] inRow = new BitSet[entries.length];
    BitSet[] inColumn = new BitSet[entries.length];
    for (int index = 0; index < entries.length; index++) {
      inRow[index] = new BitSet();
      inColumn[index] = new BitSet();
      for (int other = 0; other < entries.length; other++) {
        inRow[index].set(other, other == index || !graph.is(entries[index][other], 0));
        inColumn[index].set(other, other == index || !graph.is(entries[other][index], 0));
      }
    }
    long products = 0;
    while (!left.isEmpty()) {
      int index = sparsest(left, inRow, inColumn);
      left.clear(index);
      inRow[index].clear(index);
      inColumn[index].clear(index);
      int[] rows = inColumn[index].stream().toArray();
      int[] columns = inRow[index].stream().toArray();
      products += (long) rows.length * columns.length;
      SizeLimit.ODE_COUPLINGS.check(
          products, place, "Use fewer states that act on each other, or an external model.");
      eliminate(
          new Pivot(index, graph.over(graph.constant(1), entries[index][index]), rows, columns));
      for (int row : rows) {
        inRow[row].or(inRow[index]);
        inRow[row].clear(index);
      }
      for (int column : columns) {
        inColumn[column].or(inColumn[index]);
        inColumn[column].clear(index);
      }
    }
  }

  private static int sparsest(BitSet left, BitSet[] inRow, BitSet[] inColumn) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int index = left.nextSetBit(0); index >= 0; index = left.nextSetBit(index + 1)) {
      int fill = (inRow[index].cardinality() - 1) * (inColumn[index].cardinality() - 1);
      if (fill < least) {
        least = fill;
        best = index;
      }
    }
    return best;
  }

  private void eliminate(Pivot pivot) {
    for (int row : pivot.rows()) {
      int factor = graph.times(entries[row][pivot.index()], pivot.reciprocal());
      entries[row][pivot.index()] = factor;
      for (int column : pivot.columns()) {
        entries[row][column] =
            graph.minus(entries[row][column], graph.times(factor, entries[pivot.index()][column]));
      }
    }
    pivots.add(pivot);
  }

  /** The nodes of x, where the matrix times x is the given vector. */
  int[] solve(int[] right) {
    int[] x = right.clone();
    for (Pivot pivot : pivots) {
      for (int row : pivot.rows()) {
        x[row] = graph.minus(x[row], graph.times(entries[row][pivot.index()], x[pivot.index()]));
      }
    }
    for (int step = pivots.size() - 1; step >= 0; step--) {
      Pivot pivot = pivots.get(step);
      int index = pivot.index();
      for (int column : pivot.columns()) {
        x[index] = graph.minus(x[index], graph.times(entries[index][column], x[column]));
      }
      x[index] = graph.times(x[index], pivot.reciprocal());
    }
    return x;
  }
}
