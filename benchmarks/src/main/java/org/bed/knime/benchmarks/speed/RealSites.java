package org.bed.knime.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** Whole jobs on the models of a site: wells in a pumped aquifer, and beams round a leak. */
final class RealSites {
  private static final int ROUNDS = 3;
  private static final int POINTS = 200;
  private static final int WELLS = 50;
  private static final int READINGS = 2500;

  private RealSites() {}

  static void measure(Findings findings) {
    String wells = written("wells", wells());
    String beams = written("beams", beams());
    double[] seconds =
        Timing.inTurns(
            ROUNDS,
            () -> Timing.bed("-Xmx512m", "design", wells, "--count=3"),
            () -> Timing.bed("-Xmx512m", "belief", beams));
    findings.add(Row.of("Three of 50 wells on 200 × 200 velocities, `-Xmx512m`", seconds[0]));
    findings.add(Row.of("A belief from 2,500 beam readings, `-Xmx512m`", seconds[1]));
  }

  /**
   * A square kilometre in metres and days, with a wavy flow and a well that catches 150 m of it.
   */
  static StudyFolder wells() {
    IntToDoubleFunction x = point -> 2.5 + 5 * (point % POINTS);
    IntToDoubleFunction y = point -> 2.5 + 5 * Math.floorDiv(point, POINTS);
    IntToDoubleFunction drawn =
        point ->
            -0.3
                * 150
                / (2 * Math.PI)
                / (Math.pow(x.applyAsDouble(point) - 750, 2)
                    + Math.pow(y.applyAsDouble(point) - 500, 2));
    Table flow =
        table(
            POINTS * POINTS,
            "x,y,flow_x,flow_y",
            x,
            y,
            point -> 0.3 + drawn.applyAsDouble(point) * (x.applyAsDouble(point) - 750),
            point ->
                0.08 * Math.sin(x.applyAsDouble(point) / 90)
                    + drawn.applyAsDouble(point) * (y.applyAsDouble(point) - 500));
    Map<String, Double> settings =
        Map.of(
            "diffusivity", 1e-4,
            "dispersivity_along", 10.0,
            "dispersivity_across", 1.0,
            "retardation", 1.5,
            "width", 10.0,
            "noise_sd", 0.1);
    Table model = new StudyFolder(Map.of("flow", flow)).run("pde-model", settings).table("model");
    Table sites =
        table(
            WELLS,
            "x,y,t",
            well -> 400 + 80 * (well % 5),
            well -> 365 + 30 * Math.floorDiv(well, 5),
            well -> 3650);
    Table priors =
        priors("source_x,uniform,150,350", "source_y,uniform,400,600", "strength,lognormal,5,50");
    return new StudyFolder(Map.of("model", model, "sites", sites, "priors", priors));
  }

  /**
   * Ten beams from one hub in 250 winds. The source, the background and three errors are unknown.
   */
  static StudyFolder beams() {
    SplittableRandom random = new SplittableRandom(1);
    double[] weather = random.doubles(3L * READINGS).toArray();
    Table design =
        table(
            READINGS,
            "x,y,x_end,y_end,wind_speed,wind_from,wind_sd",
            row -> 0,
            row -> 0,
            row -> 90 * Math.cos(0.2 * Math.PI * (row % 10)),
            row -> 90 * Math.sin(0.2 * Math.PI * (row % 10)),
            row -> 1.5 + 4 * weather[3 * (row / 10)],
            row -> 360 * weather[3 * (row / 10) + 1],
            row -> 6 + 14 * weather[3 * (row / 10) + 2]);
    StudyFolder none = new StudyFolder(Map.of());
    Map<String, Number> known = Map.of("scale", 1500, "source_z", 0.5, "noise_sd", 0.3);
    Table truth =
        new StudyFolder(Map.of("model", none.run("plume-model", known).table("model")))
            .run(
                "plume-model",
                Map.of("source_x", 23, "source_y", -12, "rate", 0.6, "background", 2, "veer", 3))
            .table("model");
    Table measurements =
        new StudyFolder(Map.of("truth", truth, "design", design))
            .run("simulate-measurement", Map.of())
            .table("measurements");
    Table priors =
        priors(
            "source_x,uniform,-50,50",
            "source_y,uniform,-50,50",
            "rate,lognormal,0.05,10",
            "background,normal,1.5,2.5",
            "veer,normal,-15,15",
            "spread_y,lognormal,0.4,2.5",
            "spread_z,lognormal,0.4,2.5");
    return new StudyFolder(
        Map.of(
            "model", none.run("plume-model", known).table("model"),
            "priors", priors,
            "measurements", measurements));
  }

  static Table table(int rows, String names, IntToDoubleFunction... cells) {
    List<Column> columns = new ArrayList<>();
    for (String name : names.split(",", -1)) {
      double[] values = IntStream.range(0, rows).mapToDouble(cells[columns.size()]).toArray();
      columns.add(Column.numbers(name, values));
    }
    return Table.of("table", columns);
  }

  /** Each row is a name, a distribution, and its bounds or its 95% range. */
  static Table priors(String... rows) {
    List<String> names = List.of("parameter", "distribution", "lower", "upper", "q025", "q975");
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      List<String> cells = new ArrayList<>();
      for (String row : rows) {
        String[] given = row.split(",", -1);
        boolean used = column < 2 || given[1].equals("uniform") == (column < 4);
        cells.add(used ? given[column < 4 ? column : column - 2] : "");
      }
      columns.add(Column.texts(names.get(column), cells));
    }
    return Table.of("priors", columns);
  }

  static String written(String name, StudyFolder study) {
    Path folder = Timing.OUT.resolveSibling(name);
    try {
      study.write(folder);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return folder.toString();
  }
}
