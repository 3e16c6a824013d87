package org.bed.knime.core.model.pde.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Some cells of a mesh, numbered line by line. Each line holds one unbroken stretch of them. */
final class Footprint {
  final Mesh mesh;
  final int firstLine;
  final int[] from;
  final int[] to;

  /** Added to a cell's place in its line, this gives its number. */
  final int[] offset;

  final int size;
  final int lowest;
  final int highest;

  private Footprint(Mesh mesh, int firstLine, int[] from, int[] to) {
    this.mesh = mesh;
    this.firstLine = firstLine;
    this.from = from;
    this.to = to;
    offset = new int[from.length];
    int count = 0;
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int line = 0; line < from.length; line++) {
      if (to[line] > from[line]) {
        low = Math.min(low, from[line]);
        high = Math.max(high, to[line]);
      } else {
        from[line] = 0;
        to[line] = 0;
      }
      offset[line] = count - from[line];
      count += to[line] - from[line];
    }
    size = count;
    lowest = Math.min(low, high);
    highest = high;
  }

  /** The cells of a rectangle that lie in the mesh. The upper ends are excluded. */
  static Footprint box(Mesh mesh, int firstLine, int endLine, int firstCell, int endCell) {
    int first = Math.max(0, firstLine);
    int[] from = new int[Math.min(mesh.countX(), endLine) - first];
    int[] to = new int[from.length];
    Arrays.fill(from, Math.max(0, firstCell));
    Arrays.fill(to, Math.min(mesh.countY(), endCell));
    return new Footprint(mesh, first, from, to);
  }

  /** The least that holds several on one mesh. */
  static Footprint union(List<Footprint> parts) {
    int first = parts.stream().mapToInt(part -> part.firstLine).min().orElseThrow();
    int end =
        parts.stream().mapToInt(part -> part.firstLine + part.from.length).max().orElseThrow();
    int[] low = new int[end - first];
    int[] high = new int[low.length];
    Arrays.fill(low, Integer.MAX_VALUE);
    for (Footprint part : parts) {
      for (int line = 0; line < part.from.length; line++) {
        int own = part.firstLine + line - first;
        low[own] = part.to[line] > 0 ? Math.min(low[own], part.from[line]) : low[own];
        high[own] = Math.max(high[own], part.to[line]);
      }
    }
    return new Footprint(parts.get(0).mesh, first, low, high);
  }

  /**
   * The cells within a margin of those that count.
   *
   * @param target this mesh, or the one with cells of twice the size
   */
  Footprint around(IntPredicate counts, int margin, Mesh target) {
    int shift = target.countX() == mesh.countX() ? 0 : 1;
    int first = Math.max(0, (firstLine >> shift) - margin);
    int end = Math.min(target.countX(), ((firstLine + from.length - 1) >> shift) + margin + 1);
    int[] low = new int[end - first];
    int[] high = new int[low.length];
    Arrays.fill(low, Integer.MAX_VALUE);
    for (int line = 0; line < from.length; line++) {
      int bottom = from[line];
      int top = to[line] - 1;
      while (bottom <= top && !counts.test(offset[line] + bottom)) {
        bottom++;
      }
      while (bottom <= top && !counts.test(offset[line] + top)) {
        top--;
      }
      int own = ((firstLine + line) >> shift) - first;
      for (int near = Math.max(0, own - margin);
          bottom <= top && near <= Math.min(low.length - 1, own + margin);
          near++) {
        int reach = (int) Math.sqrt(margin * (margin + 1.0) - (near - own) * (near - own));
        low[near] = Math.min(low[near], Math.max(0, (bottom >> shift) - reach));
        high[near] = Math.max(high[near], Math.min(target.countY(), (top >> shift) + reach + 1));
      }
    }
    int start = 0;
    int stop = low.length;
    while (start < stop - 1 && high[start] == 0) {
      start++;
    }
    while (start < stop - 1 && high[stop - 1] == 0) {
      stop--;
    }
    return new Footprint(
        target,
        first + start,
        Arrays.copyOfRange(low, start, stop),
        Arrays.copyOfRange(high, start, stop));
  }

  /** The number of a cell of the mesh, or -1 if it is not here. */
  int index(int line, int cell) {
    int own = line - firstLine;
    return own >= 0 && own < from.length && cell >= from[own] && cell < to[own]
        ? offset[own] + cell
        : -1;
  }

  /** Visits every cell in the order of their numbers. */
  void forEach(Visitor visitor) {
    for (int line = 0; line < from.length; line++) {
      for (int cell = from[line]; cell < to[line]; cell++) {
        visitor.visit(firstLine + line, cell, offset[line] + cell);
      }
    }
  }

  /** Work on one cell. */
  interface Visitor {
    void visit(int line, int cell, int index);
  }
}
