package org.bed.knime.core.model.formula.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Parallel;

/**
 * Computes a value and some derivatives for every member and design row, a tile at a time. Terms of
 * the parameters alone are computed once for each member of a tile, and terms of the design alone
 * once for each row. The rest runs along the members, or along the rows if members are few. Either
 * way each number comes from the same operations, so the cut into tiles changes no result.
 */
public final class TiledProgram {
  /** Registers of 4 kB: the dozen that a usual formula needs fit the fastest cache. */
  private static final int LONGEST_BLOCK = 512;

  /** One vector of the widest processors. */
  private static final int SHORTEST_BLOCK = 8;

  /** A shorter loop ends before HotSpot reaches its vectorised part. */
  private static final int FEW_MEMBERS = 64;

  /** Operations in one pass over a block, which keeps a thread's registers under 2 MB. */
  private static final int BLOCK_WORK = 1 << 18;

  /** Operations in a tile: about a millisecond, so that threads share the work evenly. */
  private static final int TILE_WORK = 1 << 21;

  /** Fewer operations take less time than waking a thread. */
  private static final int WORTH_THREADS = 1 << 18;

  /** The terms of one kind of input alone: their routine, its input nodes, and what it hands on. */
  private record Side(Routine routine, int[] inputs, int[] terms) {}

  /** A stretch of members or rows, with the registers of its side. */
  private record Stretch(Side side, double[][] registers, int from, int size) {}

  private record Workspace(double[][] byMember, double[][] byRow, double[][] mixed) {}

  private final Side byMember;
  private final Side byRow;
  private final Routine mixed;
  private final int[] outputs;
  private final int cost;
  private final int block;
  private final Queue<Workspace> idle = new ConcurrentLinkedQueue<>();

  /** All the arrays hold nodes of the formula, which is left as it is. */
  public TiledProgram(
      Graph formula, int result, int[] parameters, int[] variables, int[] slopeInputs) {
    Graph graph = formula.copy();
    int[] slopes = new Derivatives(graph).gradient(result, slopeInputs);
    int[] results = IntStream.concat(IntStream.of(result), IntStream.of(slopes)).toArray();
    BitSet ofMember = graph.dependingOn(parameters);
    BitSet ofRow = graph.dependingOn(variables);
    mixed = new Routine(graph, results, node -> !(ofMember.get(node) && ofRow.get(node)));
    byMember = side(graph, parameters, mixed.reads(ofMember::get));
    byRow = side(graph, variables, mixed.reads(ofRow::get));
    outputs = Arrays.stream(results).map(mixed::register).toArray();
    cost = mixed.cost() + byMember.routine().cost() + byRow.routine().cost() + outputs.length;
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, BLOCK_WORK / cost));
  }

  private static Side side(Graph graph, int[] inputs, int[] terms) {
    Routine routine =
        new Routine(graph, terms, node -> graph.node(node).operation() == Operation.INPUT);
    return new Side(routine, inputs, terms);
  }

  /** Fills the predictions, and tells whether all their values are finite. */
  public boolean run(Members members, Design design, Predictions out, Monitor monitor) {
    boolean alongRows = members.size() < Math.min(FEW_MEMBERS, design.size());
    int across = Math.max(1, Math.min(block, TILE_WORK / block / cost));
    int tileMembers = alongRows ? across : block;
    int tileRows = alongRows ? block : across;
    int memberTiles = (members.size() + tileMembers - 1) / tileMembers;
    int tiles = memberTiles * ((design.size() + tileRows - 1) / tileRows);
    AtomicBoolean finite = new AtomicBoolean(true);
    IntConsumer tile =
        index -> {
          Workspace space = borrow();
          Stretch some = load(members, index % memberTiles * tileMembers, tileMembers, space);
          Stretch rows = load(design, index / memberTiles * tileRows, tileRows, space);
          if (!combine(alongRows ? rows : some, alongRows ? some : rows, space.mixed(), out)) {
            finite.set(false);
          }
          idle.add(space);
        };
    if (tiles > 1 && (double) cost * members.size() * design.size() > WORTH_THREADS) {
      Parallel.forEach(tiles, monitor, tile);
    } else {
      monitor.checkCancelled();
      for (int index = 0; index < tiles; index++) {
        tile.accept(index);
      }
    }
    return finite.get();
  }

  private Workspace borrow() {
    Workspace space = idle.poll();
    return space != null
        ? space
        : new Workspace(
            byMember.routine().newRegisters(block),
            byRow.routine().newRegisters(block),
            mixed.newRegisters(block));
  }

  private Stretch load(Members members, int from, int most, Workspace space) {
    int size = Math.min(most, members.size() - from);
    for (int parameter = 0; parameter < byMember.inputs().length; parameter++) {
      double[] register =
          space.byMember()[byMember.routine().register(byMember.inputs()[parameter])];
      System.arraycopy(members.column(parameter), from, register, 0, size);
    }
    byMember.routine().run(space.byMember(), size, true);
    return new Stretch(byMember, space.byMember(), from, size);
  }

  private Stretch load(Design design, int from, int most, Workspace space) {
    int size = Math.min(most, design.size() - from);
    for (int variable = 0; variable < byRow.inputs().length; variable++) {
      double[] register = space.byRow()[byRow.routine().register(byRow.inputs()[variable])];
      for (int row = 0; row < size; row++) {
        register[row] = design.get(from + row, variable);
      }
    }
    byRow.routine().run(space.byRow(), size, true);
    return new Stretch(byRow, space.byRow(), from, size);
  }

  private boolean combine(Stretch along, Stretch across, double[][] registers, Predictions out) {
    int size = along.size();
    for (int term : along.side().terms()) {
      double[] source = along.registers()[along.side().routine().register(term)];
      System.arraycopy(source, 0, registers[mixed.register(term)], 0, size);
    }
    boolean finite = true;
    for (int index = 0; index < across.size(); index++) {
      for (int term : across.side().terms()) {
        double value = across.registers()[across.side().routine().register(term)][index];
        Arrays.fill(registers[mixed.register(term)], 0, size, value);
      }
      mixed.run(registers, size, false);
      boolean plain = slopesAreFinite(registers, size);
      if (!plain) {
        mixed.run(registers, size, true);
      }
      finite &= ArrayLoops.allFinite(registers[outputs[0]], size);
      for (int output = 0; output < outputs.length; output++) {
        double[] numbers = registers[outputs[output]];
        if (output > 0 && !plain) {
          numbers = withoutVerticalTangents(numbers, registers[outputs[0]], size);
        }
        store(numbers, output, along, across.from() + index, out);
      }
    }
    return finite;
  }

  private boolean slopesAreFinite(double[][] registers, int size) {
    for (int output = 1; output < outputs.length; output++) {
      if (!ArrayLoops.allFinite(registers[outputs[output]], size)) {
        return false;
      }
    }
    return true;
  }

  /** A run with a value has not failed, so sqrt(t) at t = 0 gets the slope 0, not infinity. */
  private static double[] withoutVerticalTangents(double[] slopes, double[] values, int size) {
    double[] mended = new double[size];
    for (int i = 0; i < size; i++) {
      mended[i] = Double.isFinite(values[i]) && !Double.isFinite(slopes[i]) ? 0 : slopes[i];
    }
    return mended;
  }

  private void store(double[] numbers, int output, Stretch along, int across, Predictions out) {
    if (along.side().routine() == byMember.routine()) {
      System.arraycopy(numbers, 0, target(out, across, output), along.from(), along.size());
    } else {
      for (int i = 0; i < along.size(); i++) {
        target(out, along.from() + i, output)[across] = numbers[i];
      }
    }
  }

  private static double[] target(Predictions out, int row, int output) {
    return output == 0 ? out.values(row) : out.slopes(row, output - 1);
  }
}
