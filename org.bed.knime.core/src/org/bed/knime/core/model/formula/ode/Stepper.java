package org.bed.knime.core.model.formula.ode;

import static org.bed.knime.core.model.formula.ode.Equations.join;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.formula.graph.Graph;
import org.bed.knime.core.model.formula.graph.Operation;
import org.bed.knime.core.model.formula.graph.Routine;
import org.bed.knime.core.model.formula.ode.AugmentedSystem.Block;
import org.bed.knime.core.model.formula.ode.Equations.Dose;
import org.bed.knime.core.model.formula.ode.Switches.Guard;

/** The routines that integrate one system by one method, and the nodes that they read and give. */
final class Stepper {
  /** Shorter loops are mostly overhead, and longer registers leave the fast caches. */
  private static final int MOST_LANES = 256;

  /** One vector of the widest processors. */
  private static final int FEWEST_LANES = 8;

  /** Keeps a thread's registers under 8 MB. */
  private static final int NUMBERS_IN_REGISTERS = 1 << 20;

  /** The slope of the dense output has about so many times the error of its value. */
  private static final double FOR_SLOPES_BY_TIME = 10;

  final Method method;
  final AugmentedSystem system;
  final Readout readout;

  /** Inputs for the step's length, and for each component's rate at its start. */
  final int length;

  final int[] rates;
  final Step step;
  final ErrorNorm norm;
  final boolean forced;

  /** The share of the step that lies past a narrow feature of a rate. */
  final int overrun;

  /** Each guard's rate of change at the step's start, and its level at the end. */
  final int[] speeds;

  final int[] endLevels;

  /** The starts of the components and then of the modes. */
  final int[] starts;

  /** The lowest time, interval or count of a dose. */
  final int lowestOfDoses;

  /** What never changes during a run, and so is computed once. */
  final int[] terms;

  final Routine setup;
  final Routine rating;
  final Routine stepping;
  final Routine watching;
  final Routine firing;

  /** For a result's derivatives by the given inputs. The formula's graph is left as it is. */
  Stepper(OdeFormula formula, int[] slopeInputs, Method method) {
    this.method = method;
    Graph graph = formula.graph().copy();
    Equations equations = formula.equations();
    if (Arrays.stream(slopeInputs).anyMatch(input -> input == formula.equations().time())) {
      equations =
          new Equations(
              equations.time(),
              equations.states(),
              equations.tolerance() / FOR_SLOPES_BY_TIME,
              equations.start());
    }
    system = new AugmentedSystem(graph, equations, formula.acting(slopeInputs));
    readout = new Readout(system, formula.result(), slopeInputs);
    forced = system.isForced();
    length = graph.input();
    rates = graph.inputs(system.values().length);
    Singularities singularities = new Singularities(system);
    step =
        switch (method) {
          case EXPONENTIAL -> Exponential.step(system, length, rates);
          case EXPLICIT -> DormandPrince.step(system, length, rates);
          case STIFF -> Rosenbrock.step(system, length, rates, formula.place());
        };
    overrun = singularities.overrun(step, length);
    int[] levels = system.blocks().get(0).levels();
    norm = new ErrorNorm(system, step, graph.neededFor(join(levels, new int[] {formula.result()})));
    int[] byTime = system.byTime(levels);
    int[] byStates = system.along(levels, rates);
    speeds = new int[levels.length];
    Arrays.setAll(speeds, guard -> graph.plus(byTime[guard], byStates[guard]));
    endLevels = system.at(levels, graph.plus(equations.time(), length), step.values());
    starts =
        join(
            join(system.blocks().stream().map(Block::starts).toArray(int[][]::new)),
            system.switches().starts());
    lowestOfDoses =
        equations.states().stream()
            .flatMap(state -> state.doses().stream())
            .map(dose -> dose.after(graph, graph.constant(0)))
            .flatMapToInt(Stepper::schedule)
            .reduce(graph.constant(0), (a, b) -> graph.apply(Operation.MIN, a, b));

    int[] single = {equations.time(), length};
    BitSet moving =
        graph.dependingOn(
            join(
                single,
                system.values(),
                rates,
                system.switches().modes(),
                norm.peaks(),
                norm.caps(),
                norm.floors()));
    int[] curves =
        Arrays.stream(readout.components())
            .flatMap(component -> Arrays.stream(step.curve()).mapToInt(nodes -> nodes[component]))
            .toArray();
    int[] verdicts = {norm.square(), norm.strain(), overrun};
    rating = routine(graph, moving, system.rates());
    stepping =
        routine(
            graph,
            moving,
            step.values(),
            step.rates(),
            norm.newPeaks(),
            verdicts,
            curves,
            endLevels);
    watching = routine(graph, moving, levels, speeds);
    firing =
        routine(
            graph,
            moving,
            system.switches().guards().stream().mapToInt(Guard::change).toArray(),
            join(system.blocks().stream().map(Block::levels).toArray(int[][]::new)),
            join(system.blocks().stream().map(Block::amounts).toArray(int[][]::new)));
    terms =
        Stream.of(rating, stepping, watching, firing)
            .flatMapToInt(each -> Arrays.stream(each.reads(node -> graph.node(node).first() >= 0)))
            .distinct()
            .toArray();
    setup = new Routine(graph, join(terms, starts, new int[] {lowestOfDoses}), graph::isInput);
  }

  private static IntStream schedule(Dose dose) {
    return IntStream.of(dose.first(), dose.interval(), dose.count());
  }

  private static Routine routine(Graph graph, BitSet moving, int[]... results) {
    return new Routine(graph, join(results), node -> !moving.get(node) || graph.isInput(node));
  }

  /** How many runs go side by side. */
  int lanes() {
    int fitting = NUMBERS_IN_REGISTERS / (stepping.registers() + setup.registers());
    return Math.max(FEWEST_LANES, Math.min(MOST_LANES, fitting));
  }
}
