package org.bed.knime.core.model.pde.site;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Network;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;
import org.bed.knime.core.model.pde.equation.UnresolvedException;
import org.bed.knime.core.model.pde.field.Field;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.pde.grid.ForwardSolver;
import org.bed.knime.core.model.pde.grid.GridProblem;
import org.bed.knime.core.model.pde.grid.Mesh;
import org.bed.knime.core.model.pde.source.GaussianMixture;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.run.Monitor;

/** One member's concentration for a picture, in a window that coarse solves close in on. */
final class SiteField {
  private static final int SCOUTING_CELLS = 40;
  private static final int PICTURE_CELLS = 160;
  private static final int FEWEST_CELLS = 16;
  private static final int MOST_ZOOMS = 6;

  /** The steps of single cells for the picture: a few seconds. */
  private static final double MOST_WORK = 4e7;

  /** The window holds every cell above this share of the peak. */
  private static final double SHOWN = 0.005;

  /** What a uniform wind has carried this many windows away is left out. */
  private static final double WINDOWS = 6;

  private final SiteProblem problem;
  private final Members member;
  private final Sensor[] sensors;
  private final Monitor monitor;
  private final double time;
  private final GridProblem transport;

  SiteField(SiteProblem problem, Members member, Sensor[] sensors, Monitor monitor) {
    this.problem = problem;
    this.member = member;
    this.sensors = sensors;
    this.monitor = monitor;
    time = Arrays.stream(sensors).mapToDouble(Sensor::time).max().orElse(0);
    transport =
        new GridProblem(
            problem.domain(),
            problem.flow(member, 0),
            problem.dispersion(member, 0),
            problem.retardation().of(member, 0));
  }

  Field solve() {
    try {
      Domain window = problem.domain();
      for (int zoom = 0; zoom < MOST_ZOOMS; zoom++) {
        Domain closer = closer(window, solve(window, SCOUTING_CELLS, 0.05 * MOST_WORK));
        boolean settled =
            closer.width() > 0.5 * window.width() && closer.height() > 0.5 * window.height();
        window = closer;
        if (settled) {
          break;
        }
      }
      return solve(window, PICTURE_CELLS, MOST_WORK);
    } catch (UnresolvedException extreme) {
      throw extreme.refusal(time);
    }
  }

  private Field solve(Domain window, int mostCells, double mostWork) {
    double decay = problem.number(Quantity.DECAY).of(member, 0);
    double first =
        problem.sources().stream()
            .mapToDouble(source -> SiteProblem.start(source, member, 0))
            .min()
            .orElseThrow();
    double age =
        Math.min(Transport.oldestLag(decay, Math.max(0, time - first)), sweep(window, first));
    int cells = mostCells;
    ForwardSolver solver = new ForwardSolver(transport, Mesh.of(window, cells));
    while (cells > FEWEST_CELLS && solver.work(time - age, time) > mostWork) {
      cells = cells * 4 / 5;
      solver = new ForwardSolver(transport, Mesh.of(window, cells));
    }
    if (solver.work(time - age, time) > 20 * MOST_WORK) {
      double[][] none = {{Double.NaN}};
      return new Field(window, none);
    }
    return new Field(window, solver.solve(releases(solver), decay, time - age, time, monitor));
  }

  /** How long a uniform wind takes to clear the window for good; infinite if it has not. */
  private double sweep(Domain window, double first) {
    double far = WINDOWS * Math.hypot(window.width(), window.height()) * transport.retardation();
    double[] mean = new double[2];
    for (int halvings = 20; transport.flow() instanceof WindRecord && halvings > 0; halvings--) {
      double age = Math.scalb(time - first, -halvings);
      transport.flow().during(time - age, time).velocity(0, 0, mean);
      if (age * Math.hypot(mean[0], mean[1]) > far) {
        return age;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private List<ForwardSolver.Release> releases(ForwardSolver solver) {
    GaussianMixture shape =
        GaussianMixture.of(
            problem.shape(), problem.number(Quantity.WIDTH).of(member, 0), problem.domain());
    List<ForwardSolver.Release> releases = new ArrayList<>();
    for (Emitter source : problem.sources()) {
      double x = source.x().of(member, 0);
      double y = source.y().of(member, 0);
      double start = SiteProblem.start(source, member, 0);
      double stop = SiteProblem.stop(source, member, 0);
      double[] density = solver.density(x, y, shape, source.release(member, 0));
      releases.add(new ForwardSolver.Release(density, start, stop));
      if (problem.corrected()) {
        Network network =
            new Network(
                problem.numbers().stream()
                    .skip(PdeProblem.FIRST_WEIGHT)
                    .mapToDouble(weight -> weight.of(member, 0))
                    .toArray());
        double[] added = solver.density((east, north) -> network.value(east - x, north - y));
        releases.add(new ForwardSolver.Release(added, start, stop));
      }
    }
    return releases;
  }

  /** The part of a window that holds the plume, the sources and the sensors, with a margin. */
  private Domain closer(Domain window, Field field) {
    double[] xs = field.xs();
    double[] ys = field.ys();
    double peak = 0;
    for (int cell = 0; cell < xs.length * ys.length; cell++) {
      double size = Math.abs(field.value(cell / ys.length, cell % ys.length));
      peak = size > peak ? size : peak;
    }
    List<double[]> shown = new ArrayList<>();
    for (int cell = 0; cell < xs.length * ys.length; cell++) {
      if (Math.abs(field.value(cell / ys.length, cell % ys.length)) > SHOWN * peak) {
        shown.add(new double[] {xs[cell / ys.length], ys[cell % ys.length]});
      }
    }
    Arrays.stream(sensors).forEach(sensor -> shown.add(new double[] {sensor.x(), sensor.y()}));
    problem
        .sources()
        .forEach(each -> shown.add(new double[] {each.x().of(member, 0), each.y().of(member, 0)}));
    var alongX = shown.stream().mapToDouble(place -> place[0]).summaryStatistics();
    var alongY = shown.stream().mapToDouble(place -> place[1]).summaryStatistics();
    double size = Math.max(alongX.getMax() - alongX.getMin(), alongY.getMax() - alongY.getMin());
    double margin = 0.1 * size + Math.max(window.width(), window.height()) / SCOUTING_CELLS;
    return new Domain(
        Math.max(window.xMin(), alongX.getMin() - margin),
        Math.min(window.xMax(), alongX.getMax() + margin),
        Math.max(window.yMin(), alongY.getMin() - margin),
        Math.min(window.yMax(), alongY.getMax() + margin));
  }
}
