package org.bed.knime.core.step.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.math.Sobol;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.WidenedModel;
import org.bed.knime.core.model.emulator.Emulator;
import org.bed.knime.core.model.emulator.EmulatorFit;
import org.bed.knime.core.model.emulator.EmulatorModel;
import org.bed.knime.core.model.emulator.Markers;
import org.bed.knime.core.model.emulator.Readings;
import org.bed.knime.core.model.external.ExternalModel;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.problem.Simulator;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.study.BoundModel;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.step.study.Requests;
import org.bed.knime.core.support.SizeLimit;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;

/**
 * Spends an external model's {@code max_runs}, and puts an emulator in its place. The first runs
 * are spread evenly over the priors. Later rounds go where they lower the emulator's variance most,
 * among the parameters that earlier measurements leave likely.
 */
public final class LimitedRuns {
  /** The usual size of a first experiment (Loeppky, Sacks and Welch 2009). */
  private static final int RUNS_PER_PARAMETER = 10;

  /** An error of this share of the noise costs a reading 0.0005 nats, so no run is worth making. */
  private static final double GOOD_ENOUGH = 0.03;

  /** The candidates are then the likeliest 3% of the prior, or so. */
  private static final int DRAWS_TO_WEIGH = 1 << 14;

  /** Every job makes the same first runs, whatever its seed, so that a cache serves them all. */
  private static final Seed SEED = new Seed(0);

  private static final String FIT_AGAIN = "Fit it again with more runs, read at those places too.";
  private static final String MORE_RUNS = "Raise max_runs for more runs.";

  private final ExternalModel server;
  private final BoundModel bound;
  private final PriorsTable priors;
  private final Measurements earlier;
  private final Variables variables;
  private final Draws prior;
  private final List<String> varying;
  private final Monitor monitor;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();
  private int made;
  private int worked;
  private String failure = "";

  private LimitedRuns(
      ExternalModel server,
      BoundModel bound,
      PriorsTable priors,
      Measurements earlier,
      Monitor monitor) {
    this.server = server;
    this.bound = bound;
    this.priors = priors;
    this.earlier = earlier;
    this.monitor = monitor;
    variables = bound.variables().named(server.variables());
    prior = Draws.of(priors, Draws.CANDIDATES, SEED);
    varying = server.parameters().stream().filter(priors.prior().names()::contains).toList();
  }

  /**
   * The model itself, unless it is external and has {@code max_runs}. Any emulator, whether fitted
   * here or before, is judged at the tables' rows and within the limits.
   */
  public static BoundModel apply(
      BoundModel bound,
      PriorsTable priors,
      Measurements earlier,
      List<Table> tables,
      Monitor monitor) {
    if (bound.model().error().isPresent()) {
      Verdict.warnWhereAsked(
          bound, Draws.of(priors, Draws.CANDIDATES, SEED), tables, FIT_AGAIN, monitor);
      return bound;
    }
    try {
      return replace(bound, priors, earlier, tables, monitor);
    } catch (RuntimeException stopped) {
      // Nobody else holds the server yet, so after a cancellation its cache would stay open.
      bound.close();
      throw stopped;
    }
  }

  /** Judges an emulator likewise for a job that has members in the place of priors. */
  public static void judge(BoundModel bound, Table members, Table places, Monitor monitor) {
    if (bound.model().error().isPresent() && members.rowCount() > 0) {
      Draws draws = new Draws(new double[0][], members, bound.model().parameters());
      Verdict.warnWhereAsked(bound, draws, List.of(places), FIT_AGAIN, monitor);
    }
  }

  private static BoundModel replace(
      BoundModel bound,
      PriorsTable priors,
      Measurements earlier,
      List<Table> tables,
      Monitor monitor) {
    Optional<ExternalModel> external = Requests.server(bound);
    external.ifPresent(server -> checkOutputs(server, bound, tables, monitor));
    if (external.isEmpty() || !external.get().spending().isLimited()) {
      return bound;
    }
    LimitedRuns runs = new LimitedRuns(external.get(), bound, priors, earlier, monitor);
    if (runs.varying.isEmpty()) {
      return bound;
    }
    EmulatorFit fit = runs.spend(new Wanted(bound, runs.variables.size(), tables));
    bound.close();
    runs.report(fit);
    BoundModel ready =
        new BoundModel(bound.table(), runs.model(fit), bound.variables(), bound.limits());
    if (!fit.validation().rivalsNoise()) {
      Verdict.warnWhereAsked(ready, runs.prior, tables, MORE_RUNS, monitor);
    }
    return ready;
  }

  /** Refuses numbers between the outputs before a search can pass over them as failed places. */
  private static void checkOutputs(
      ExternalModel server, BoundModel bound, List<Table> tables, Monitor monitor) {
    int outputs = server.outputs(monitor);
    if (outputs > 0) {
      Arrays.stream(new Wanted(bound, 1, tables).outputs(outputs).rows())
          .forEach(row -> server.checkOutput(row[0], outputs));
    }
  }

  private EmulatorFit spend(Wanted wanted) {
    long allowed = server.spending().left();
    server.spending().expect(Math.min(allowed, EmulatorFit.MOST_CASES), monitor);
    int outputs = server.outputs(monitor);
    if (outputs > 0) {
      return inRounds(wanted.outputs(outputs), 1);
    }
    // A server that insists on a number of rows takes several requests for one run.
    long requestsPerRun = Math.max(1, allowed / (2L * RUNS_PER_PARAMETER * varying.size()));
    int most = SizeLimit.DESIGN_ROWS.most();
    Optional<Design> sites =
        wanted
            .lattice(most)
            .flatMap(
                full ->
                    wanted.lattice(
                        Math.min(
                            most, requestsPerRun * server.rowsInRequest(full.size(), monitor))));
    return sites
        .map(
            design ->
                inRounds(
                    design,
                    Math.ceil(
                        design.size() / (double) server.rowsInRequest(design.size(), monitor))))
        .orElseGet(() -> scattered(wanted));
  }

  private EmulatorFit inRounds(Design sites, double requestsPerRun) {
    IntSupplier left =
        () ->
            (int)
                Math.min(EmulatorFit.MOST_CASES - made, server.spending().left() / requestsPerRun);
    int first =
        Math.min(
            left.getAsInt(),
            Math.max(RUNS_PER_PARAMETER * varying.size(), Math.min(left.getAsInt() / 4, 128)));
    requireRuns(first);
    run(Draws.of(priors, first, SEED).rows(varying), sites);
    while (worked < EmulatorFit.fewestRuns(varying.size()) && left.getAsInt() > 0) {
      run(
          Draws.of(priors, Math.min(first, left.getAsInt()), SEED.child(made)).rows(varying),
          sites);
    }
    EmulatorFit fit = fit();
    // The first runs alone say little of where measurements have moved the parameters.
    for (boolean blind = earlier.size() > 0;
        left.getAsInt() > 0 && (blind || !isGood(fit));
        blind = false) {
      int more = Math.min(left.getAsInt(), Math.min(made, Draws.CANDIDATES / 2));
      run(fit.mostHelpful(candidates(fit), more, monitor.quiet()), sites);
      fit = fit();
    }
    return fit;
  }

  /** Each run has a few rows of its own, as no one set of sites would cover the limits. */
  private EmulatorFit scattered(Wanted wanted) {
    int runs = (int) Math.min(server.spending().left(), EmulatorFit.MOST_CASES);
    requireRuns(runs);
    int each = server.rowsInRequest(Math.min(8, EmulatorFit.MOST_CASES / runs), monitor);
    double[][] members = Draws.of(priors, runs, SEED).rows(varying);
    List<double[][]> units =
        IntStream.range(0, each)
            .mapToObj(
                row -> Sobol.NOISE.uniform(new int[runs], wanted.dimension(), SEED.child(row)))
            .toList();
    List<Design> designs =
        IntStream.range(0, runs)
            .mapToObj(
                run ->
                    Design.of(
                        units.stream().map(unit -> wanted.row(unit[run])).toArray(double[][]::new)))
            .toList();
    run(members, designs);
    return fit();
  }

  private void run(double[][] members, Design sites) {
    run(members, Collections.nCopies(members.length, sites));
  }

  private void run(double[][] members, List<Design> designs) {
    double[][] sent = Arrays.stream(members).map(this::withConstants).toArray(double[][]::new);
    List<Predictions> replies = server.predictEach(sent, designs, monitor.part(0, 0));
    for (int run = 0; run < members.length; run++) {
      Predictions reply = replies.get(run);
      int before = rows.size();
      for (int row = 0; row < reply.measurements(); row++) {
        if (Math.abs(reply.values(row)[0]) <= Table.LARGEST) {
          rows.add(
              Vectors.concat(
                  Arrays.copyOf(members[run], varying.size()), designs.get(run).row(row)));
          values.add(reply.values(row)[0]);
        }
      }
      made++;
      worked += rows.size() > before ? 1 : 0;
      failure = failure.isEmpty() ? reply.failure() : failure;
    }
  }

  private double[] withConstants(double[] member) {
    return server.parameters().stream()
        .mapToDouble(
            name ->
                varying.contains(name)
                    ? member[varying.indexOf(name)]
                    : prior.values().numbers(name)[0])
        .toArray();
  }

  private EmulatorFit fit() {
    requireRuns(worked);
    Readings readings = readings(monitor.quiet());
    requireRuns(readings.runs());
    return EmulatorFit.of(
        readings, prior.noise(bound.table(), readings.values()), monitor.part(0, 0));
  }

  private Readings readings(Monitor ofMarkers) {
    double[] all = values.stream().mapToDouble(Double::doubleValue).toArray();
    return Markers.without(
        prior.readings(varying, variables, rows.toArray(double[][]::new), all), ofMarkers);
  }

  private static boolean isGood(EmulatorFit fit) {
    return fit.validation().ratio(fit.validation().worstSite()) < GOOD_ENOUGH;
  }

  /**
   * Draws from the prior, of which the likeliest are kept by the Gumbel trick (Kool et al. 2019).
   */
  private double[][] candidates(EmulatorFit fit) {
    Seed seed = SEED.child("candidates").child(made);
    if (earlier.size() == 0) {
      return Draws.of(priors, Draws.CANDIDATES, seed).rows(varying);
    }
    Draws draws = Draws.of(priors, DRAWS_TO_WEIGH, seed);
    double[] keys =
        new Simulator(model(fit), bound.table().noise(), priors.prior())
            .logLikelihoods(draws.points(), earlier, monitor.quiet());
    SplittableRandom random = seed.child("gumbel").random();
    Arrays.setAll(keys, at -> keys[at] - Math.log(random.nextExponential()));
    return Vectors.select(
        draws.rows(varying), Arrays.copyOf(Vectors.descending(keys), Draws.CANDIDATES));
  }

  private ForwardModel model(EmulatorFit fit) {
    Emulator emulator = fit.emulator();
    return WidenedModel.of(
        new EmulatorModel(
            emulator,
            varying,
            Vectors.filled(varying.size(), Double.NaN),
            variables,
            bound.table().place()),
        bound.variables());
  }

  private void requireRuns(int runs) {
    int fewest = EmulatorFit.fewestRuns(varying.size());
    if (runs < fewest) {
      throw new BadInputException(
          bound.table().place(),
          "an emulator needs at least "
              + fewest
              + " runs that work, but max_runs gives "
              + runs
              + (failure.isEmpty() ? "" : "; in one that failed, " + failure)
              + ". Ten or twenty for each parameter are a good start.");
    }
  }

  private void report(EmulatorFit fit) {
    readings(monitor); // Warns of markers once, for all rounds together.
    if (!failure.isEmpty()) {
      monitor.warn(
          "Some runs of the simulator failed, "
              + (made - worked)
              + " of "
              + made
              + " altogether: in the first, "
              + failure
              + ". The emulator answers there as if they had worked.");
    }
    monitor.note(
        "An emulator stands in for the simulator, which took "
            + server.spending().used()
            + " requests. "
            + Verdict.of(fit, variables));
    Verdict.warn(fit, bound.table(), variables, MORE_RUNS, monitor);
  }
}
