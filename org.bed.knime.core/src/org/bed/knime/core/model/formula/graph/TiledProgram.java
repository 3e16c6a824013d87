package org.bed.knime.core.model.formula.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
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
public final class TiledProgram implements Program {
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

  /** The rest, for loops along one side: where its outputs are, and the workspaces not in use. */
  private record Mixed(Routine routine, int[] outputs, Queue<Workspace> idle) {
    Mixed(Routine routine, int[] results) {
      this(
          routine,
          Arrays.stream(results).map(routine::register).toArray(),
          new ConcurrentLinkedQueue<>());
    }
  }

  private final Graph formula;
  private final int result;
  private final Inputs inputs;
  private final Side byMember;
  private final Side byRow;
  private final Mixed alongMembers;
  private final Mixed alongRows;
  private final int cost;
  private final int block;

  /** For the derivatives by some of the inputs. The formula is left as it is. */
  public TiledProgram(Graph formula, int result, Inputs inputs, int[] slopeInputs) {
    this.formula = formula;
    this.result = result;
    this.inputs = inputs;
    int[] parameters = inputs.parameters();
    int[] variables = inputs.variables();
    Graph graph = formula.copy();
    int[] slopes = new Derivatives(graph).gradient(result, slopeInputs);
    int[] results = IntStream.concat(IntStream.of(result), IntStream.of(slopes)).toArray();
    BitSet ofMember = graph.dependingOn(parameters);
    BitSet ofRow = graph.dependingOn(variables);
    IntPredicate isTerm = node -> !(ofMember.get(node) && ofRow.get(node));
    Routine mixed = new Routine(graph, results, isTerm, ofRow::get);
    alongMembers = new Mixed(mixed, results);
    alongRows = new Mixed(new Routine(graph, results, isTerm, ofMember::get), results);
    byMember = side(graph, parameters, mixed.reads(ofMember::get));
    byRow = side(graph, variables, mixed.reads(ofRow::get));
    cost = mixed.cost() + byMember.routine().cost() + byRow.routine().cost() + results.length;
    block = Math.max(SHORTEST_BLOCK, Math.min(LONGEST_BLOCK, BLOCK_WORK / cost));
  }

  private static Side side(Graph graph, int[] inputs, int[] terms) {
    Routine routine = new Routine(graph, terms, graph::isInput);
    return new Side(routine, inputs, terms);
  }

  @Override
  public void run(Members members, Design design, Predictions out, Monitor monitor) {
    boolean few = members.size() < Math.min(FEW_MEMBERS, design.size());
    Mixed mixed = few ? alongRows : alongMembers;
    int across = Math.max(1, Math.min(block, TILE_WORK / block / cost));
    int tileMembers = few ? across : block;
    int tileRows = few ? block : across;
    int memberTiles = (members.size() + tileMembers - 1) / tileMembers;
    int tiles = memberTiles * ((design.size() + tileRows - 1) / tileRows);
    AtomicBoolean finite = new AtomicBoolean(true);
    IntConsumer tile =
        index -> {
          Workspace space = borrow(mixed);
          Stretch some = load(members, index % memberTiles * tileMembers, tileMembers, space);
          Stretch rows = load(design, index / memberTiles * tileRows, tileRows, space);
          if (!combine(few ? rows : some, few ? some : rows, mixed, space.mixed(), out)) {
            finite.set(false);
          }
          mixed.idle().add(space);
        };
    if (tiles > 1 && (double) cost * members.size() * design.size() > WORTH_THREADS) {
      Parallel.forEach(tiles, monitor, tile);
    } else {
      monitor.checkCancelled();
      for (int index = 0; index < tiles; index++) {
        tile.accept(index);
      }
    }
    if (!finite.get()) {
      out.explainFailure(explainFirstFailure(members, design, out));
    }
  }

  private String explainFirstFailure(Members members, Design design, Predictions predictions) {
    for (int member = 0; member < members.size(); member++) {
      for (int row = 0; row < design.size(); row++) {
        if (!Double.isFinite(predictions.values(row)[member])) {
          double[] values = inputs.values(formula, members, member, design, row);
          return FailureCause.explain(formula, result, values);
        }
      }
    }
    return "";
  }

  private Workspace borrow(Mixed mixed) {
    Workspace space = mixed.idle().poll();
    return space != null
        ? space
        : new Workspace(
            byMember.routine().newRegisters(block),
            byRow.routine().newRegisters(block),
            mixed.routine().newRegisters(block));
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

  private boolean combine(
      Stretch along, Stretch across, Mixed rest, double[][] registers, Predictions out) {
    Routine mixed = rest.routine();
    int[] outputs = rest.outputs();
    int size = along.size();
    for (int term : along.side().terms()) {
      double[] source = along.registers()[along.side().routine().register(term)];
      System.arraycopy(source, 0, registers[mixed.register(term)], 0, size);
    }
    boolean finite = true;
    for (int index = 0; index < across.size(); index++) {
      for (int term : across.side().terms()) {
        double value = across.registers()[across.side().routine().register(term)][index];
        mixed.fill(registers, term, value, size);
      }
      mixed.run(registers, size, false);
      boolean plain = slopesAreFinite(registers, outputs, size);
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

  private static boolean slopesAreFinite(double[][] registers, int[] outputs, int size) {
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
