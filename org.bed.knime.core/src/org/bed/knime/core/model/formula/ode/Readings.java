package org.bed.knime.core.model.formula.ode;

import java.util.Arrays;
import org.bed.knime.core.model.formula.graph.Routine;
import org.bed.knime.core.model.formula.ode.Lanes.Kernel;

/** Collects the components at the times of readings, and computes the result for many at once. */
final class Readings {
  /** Long enough for the loops to vectorise. */
  private static final int BATCH = 256;

  private final Routine routine;
  private final double[][] registers;
  private final double[][] ofMembers;
  private final double[][] ofRows;
  private final double[][] outputs;
  private final double[][] states;

  /** The curve of each component that is read. */
  private final double[][][] curves;

  /** Where the routine takes each one's value and derivative by the time. */
  private final double[][] values;

  private final double[][] speeds;
  private final boolean needsSpeeds;
  private final int[] members = new int[BATCH];
  private final int[] rows = new int[BATCH];
  private int size;

  Readings(OdeFormula formula, Stepper stepper, Kernel stepping) {
    Readout readout = stepper.readout;
    int[] read = readout.components();
    routine = readout.routine();
    registers = routine.newRegisters(BATCH);
    ofMembers = ifRead(formula.inputs().parameters());
    ofRows = ifRead(formula.inputs().variables());
    outputs = registers(readout.outputs());
    states = registers(formula.equations().nodes());
    values = registers(Arrays.stream(read).map(index -> stepper.system.values()[index]).toArray());
    int[] speedNodes = Arrays.stream(read).map(readout::speed).toArray();
    speeds = registers(speedNodes);
    needsSpeeds = Arrays.stream(ifRead(speedNodes)).anyMatch(register -> register.length > 0);
    curves = new double[read.length][][];
    for (int index = 0; index < read.length; index++) {
      int component = read[index];
      curves[index] =
          stepping.results(
              Arrays.stream(stepper.step.curve()).mapToInt(nodes -> nodes[component]).toArray());
    }
  }

  /** A node that the routine does not read gets its spare register. */
  private double[][] registers(int[] nodes) {
    return Arrays.stream(nodes)
        .mapToObj(node -> registers[routine.register(node)])
        .toArray(double[][]::new);
  }

  /** A node that the routine does not read gets an empty array. */
  private double[][] ifRead(int[] inputs) {
    return Arrays.stream(inputs)
        .mapToObj(
            input ->
                routine.reads(node -> node == input).length > 0
                    ? registers[routine.register(input)]
                    : new double[0])
        .toArray(double[][]::new);
  }

  /** Notes a run's next reading, at a share of the step that its lane has just taken. */
  void add(Call call, Run run, int lane, double share, double length) {
    double done = share > 0 ? share : 0;
    double left = 1 - done;
    for (int index = 0; index < curves.length; index++) {
      double[][] curve = curves[index];
      double change = curve[1][lane];
      double twist = curve[3][lane];
      double last = curve[4][lane];
      double bend = curve[2][lane] + done * (twist + left * last);
      values[index][size] = curve[0][lane] + done * (change + left * bend);
      if (needsSpeeds) {
        double turn = left - done;
        speeds[index][size] = (change + turn * bend + done * left * (twist + turn * last)) / length;
      }
    }
    members[size] = run.member;
    rows[size] = call.timetable().rows()[run.next];
    if (++size == BATCH) {
      flush(call);
    }
  }

  /** Hands the call what has been noted. */
  void flush(Call call) {
    call.gather(members, rows, size, ofMembers, ofRows);
    routine.run(registers, size, true);
    for (int index = 0; index < size; index++) {
      call.store(members[index], rows[index], outputs, index);
      if (!Double.isFinite(outputs[0][index])) {
        call.failures()
            .ofResult(members[index], rows[index], Lanes.across(states, states.length, index));
      }
    }
    size = 0;
  }
}
