package org.bed.knime.benchmarks.speed;

import java.util.Map;
import java.util.SplittableRandom;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.table.Table;

/**
 * Whole jobs whose runs give many readings: fixed sensors under a record of winds, and a reactor.
 */
final class ManyReadings {
  private static final int ROUNDS = 3;
  private static final int HOURS = 8760;
  private static final int SITES = 200;

  private ManyReadings() {}

  static void measure(Findings findings) {
    String year = RealSites.written("year", fence(HOURS));
    String decade = RealSites.written("decade", fence(10 * HOURS));
    double[] seconds =
        Timing.inTurns(
            ROUNDS,
            () -> Timing.bed("-Xmx512m", "design", year, "--count=6", "--episode=6"),
            () -> Timing.bed("-Xmx512m", "design", decade, "--count=6", "--episode=6"),
            () -> Timing.bed("-Xmx512m", "design", "examples/batch-reactor"));
    findings.add(Row.of("Six of 200 sites under a year of hourly winds, `-Xmx512m`", seconds[0]));
    findings.add(Row.of("The same under ten years", seconds[1]));
    findings.add(Row.of("The batch reactor, `-Xmx512m`", seconds[2]));
  }

  /** Sites on two rings round a yard with a leak, and a wind that wanders about the south-west. */
  static StudyFolder fence(int hours) {
    SplittableRandom random = new SplittableRandom(1);
    double[] from = new double[hours];
    double[] speeds = new double[hours];
    double veer = 0;
    for (int hour = 0; hour < hours; hour++) {
      veer = 0.95 * veer + 25 * random.nextGaussian();
      from[hour] = (225 + veer + 3600) % 360;
      speeds[hour] = 2 + 4 * random.nextDouble();
    }
    Table conditions =
        RealSites.table(
            hours,
            "wind_from,wind_speed,wind_sd",
            hour -> from[hour],
            hour -> speeds[hour],
            hour -> 15);
    Table sites =
        RealSites.table(
            SITES,
            "x,y",
            site -> (100 + 50 * (site % 2)) * Math.cos(2 * Math.PI * site / SITES),
            site -> (100 + 50 * (site % 2)) * Math.sin(2 * Math.PI * site / SITES));
    Table model =
        new StudyFolder(Map.of())
            .run("plume-model", Map.of("scale", 1500, "source_z", 0.5, "noise_sd", 0.1))
            .table("model");
    Table priors =
        RealSites.priors(
            "source_x,uniform,-50,50", "source_y,uniform,-50,50", "rate,lognormal,0.1,3");
    return new StudyFolder(
        Map.of("model", model, "priors", priors, "sites", sites, "conditions", conditions));
  }
}
