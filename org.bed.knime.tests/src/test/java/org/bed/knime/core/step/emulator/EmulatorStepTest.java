package org.bed.knime.core.step.emulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of runs in every shape give the closed form that they came from. */
class EmulatorStepTest {
  private static final Table PLAIN = Decay.emulator(32).output("model");

  /** A tenth of the noise. */
  private static final double CLOSE = 0.002;

  private static void assertDecays(Run fit, String design, double t) {
    assertEquals(Decay.at(2.2, 0.5, t), Decay.predict(fit.output("model"), design), CLOSE);
  }

  @Test
  void timesBetweenThoseOfTheRunsAreInterpolated() {
    assertEquals(Decay.at(2.2, 0.5, 1.8), Decay.predict(PLAIN, "T|1.8"), CLOSE);
  }

  @Test
  void readingsAndDosesOverManyDecadesKeepTheirRelativeAccuracy() {
    Run fit =
        Decay.emulator(
                32,
                "dose,value",
                (run, a, b) ->
                    IntStream.rangeClosed(-4, 3)
                        .mapToObj(k -> "1e" + k + "," + a * Math.pow(10, 1.5 * k * b)))
            .set("noise_sd", 1e-9)
            .set("noise_relative", 0.05);
    Table model = fit.output("model");
    for (double dose : new double[] {3e-4, 0.05, 400}) {
      assertEquals(1, Decay.predict(model, "dose|" + dose) / (2.2 * Math.pow(dose, 0.75)), 0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({"-999", "9999", "-999.25", "-1e30", "3.4028235e38", "-1", "-32768", "1e10"})
  void aMarkerCountsAsNoValue(double marker) {
    Run fit =
        Decay.emulator(
            32,
            "t,value",
            (run, a, b) ->
                Decay.times()
                    .mapToObj(
                        t -> t + "," + (run % 8 == 0 && t == 3 ? marker : Decay.at(a, b, t))));
    assertDecays(fit, "t|3", 3);
    fit.assertWarned("\"no value\" (4 in all)");
  }

  @Test
  void aFixedStartAndRoundedReadingsAreNoMarkers() {
    for (double start : new double[] {-5, 99, 1e7}) {
      Run fit =
          Decay.emulator(
                  32,
                  "t,value",
                  (run, a, b) ->
                      Decay.times()
                          .mapToObj(
                              t -> t + "," + (t == 0 ? start : Math.rint(99 * Decay.at(a, b, t)))))
              .set("noise_sd", 20);
      fit.output("model");
      assertFalse(fit.warnings().contains("no value"), fit.warnings());
    }
  }

  @Test
  void eachJobJudgesTheEmulatorWhereItAsks() {
    Run fit =
        Decay.emulator(
            32,
            "t,value",
            (run, a, b) ->
                DoubleStream.of(0, 3, 6, 9)
                    .mapToObj(t -> t + "," + (1 + 3 * t) * Decay.at(a, b, t)));
    Table model = fit.output("model");
    String answer = fit.result().answer();
    assertTrue(answer.contains("Between them, the emulator may be off"), answer);
    Run atRuns = Run.of("eig").priors(Decay.PRIORS).table("model", model).table("design", "t|3|6");
    atRuns.output("estimate");
    assertEquals("", atRuns.warnings());
    Run between = Run.of("eig").priors(Decay.PRIORS).table("model", model).table("design", "t|3|1");
    between.output("estimate");
    between.assertWarned("times the noise (t = 1).");
    between.table("design", "t,sd|3,0.02|1,50").output("estimate");
    assertEquals("", between.warnings());
    Run search =
        Run.of("design")
            .priors(Decay.PRIORS)
            .table("model", model)
            .table("limits", "variable,lower,upper|t,0,9");
    search.output("design");
    search.assertWarned("Where this job asks it");
    Table members =
        Run.of("prior-ensemble").priors(Decay.PRIORS).samples(64, 64).output("ensemble");
    Run forward = Run.of("forward-model").table("model", model).table("ensemble", members);
    forward.table("design", "t|3|1").output("predictions");
    forward.assertWarned("times the noise (t = 1).");
    forward.table("design", "t|3|6").output("predictions");
    assertEquals("", forward.warnings());
  }

  @Test
  void failedCrashedAndRepeatedRunsAreTakenInStride() {
    Run fit =
        Decay.emulator(
            40,
            "t,value,run",
            (run, a, b) ->
                (switch (run % 10) {
                      case 0 -> Decay.times().mapToObj(t -> t + ",NaN");
                      case 1, 2 -> Decay.rows(a, b, Decay.times().limit(run / 4 + 1));
                      case 3 -> Decay.rows(a, b, DoubleStream.concat(Decay.times(), Decay.times()));
                      default -> Decay.rows(a, b, Decay.times());
                    })
                    .map(row -> row + "," + run));
    assertDecays(fit, "t|4", 4);
    fit.assertWarned("52 readings are missing or no numbers, the first in runs, row 1,");
    assertEquals(1, fit.warnings().lines().count(), fit.warnings());
  }

  @ParameterizedTest
  @CsvSource({"1, 150", "3, 50", "30, 32"})
  void eachRunMayHaveTimesOfItsOwn(int readings, int runs) {
    SplittableRandom random = new SplittableRandom(4);
    assertDecays(
        Decay.emulator(
            runs, "t,value", (run, a, b) -> Decay.rows(a, b, random.doubles(readings, 0, 4))),
        "t|1.8",
        1.8);
  }

  @Test
  void aWideTableHasASiteForEachColumn() {
    Run fit =
        Decay.emulator(
            32,
            "note,Early well,late",
            (run, a, b) ->
                Stream.of("job " + run + "," + Decay.at(a, b, 1) + "," + Decay.at(a, b, 3)));
    Table model = fit.output("model");
    assertEquals(Decay.at(2.2, 0.5, 3), Decay.predict(model, "site|late|early WELL"), CLOSE);
    Decay.forward(model, "site|lat").assertRefused("have no site \"lat\"", "late");
  }

  @Test
  void aColumnOfReadingsUnderAnotherNameIsExplained() {
    Decay.emulator(8, "t,head", (run, a, b) -> Decay.rows(a, b, Decay.times()))
        .assertRefused("Rename the column of readings to value");
  }

  @Test
  void wordsTellSitesApartUnlessNumbersAlreadyDo() {
    assertDecays(
        Decay.emulator(
            32,
            "well,t,value",
            (run, a, b) ->
                Stream.concat(
                    Decay.rows(3 * a, b, Decay.times()).map(row -> "deep," + row),
                    Decay.rows(a, b, Decay.times()).map(row -> "shallow," + row))),
        "well,t|shallow,1.8",
        1.8);
    assertDecays(
        Decay.emulator(
            32,
            "t,value,label",
            (run, a, b) ->
                Decay.rows(a, b, Decay.times()).map(row -> row + ",at " + row.substring(0, 3))),
        "t|1.8",
        1.8);
  }

  @Test
  void datesCountFromTheRunsFirstDay() {
    assertDecays(
        Decay.emulator(
            32,
            "day,value",
            (run, a, b) ->
                IntStream.range(0, 6)
                    .mapToObj(t -> "2024-03-0" + (t + 1) + "," + Decay.at(a, b, t))),
        "day|2024-03-04",
        3);
  }

  @Test
  void askingOutsideTheRunsWarns() {
    Run eig =
        Run.of("eig").table("model", PLAIN).priors(Decay.PRIORS).samples(128, 128).set("budget", 1);
    eig.table("design", "t|6").result();
    assertFalse(eig.warnings().contains("emulator"), eig.warnings());
    eig.table("design", "t|7").priors("a,uniform,,,1,4,|b,fixed,0.5,,,,").result();
    eig.assertWarned("have t from 0 to 6, but 7 is asked for");
    eig.assertWarned("have a from");
  }

  @Test
  void aTruthTakesItsParametersFromASetting() {
    Table truth =
        Tables.concat(
            PLAIN,
            Table.of(
                "model",
                List.of(
                    Column.texts("setting", List.of("parameters")),
                    Column.texts("value", List.of("a=2.2, b=0.5")))));
    Table read =
        Run.of("simulate-measurement")
            .table("truth", truth)
            .table("design", "t|2")
            .output("measurements");
    assertEquals(Decay.at(2.2, 0.5, 2), read.numbers("value")[0], 4 * 0.02);
  }

  @Test
  void theTableMayBeSortedButNotCut() {
    int rows = PLAIN.rowCount();
    Table reversed = PLAIN.select(IntStream.range(0, rows).map(row -> rows - 1 - row).toArray());
    assertEquals(Decay.predict(PLAIN, "t|1"), Decay.predict(reversed, "t|1"));
    Decay.forward(PLAIN.select(Vectors.indices(rows, row -> row != 20)), "t|1")
        .assertRefused("changed or lost");
    Decay.forward(PLAIN, "t|1")
        .table("model", "setting,value|kind,emulator")
        .assertRefused("not been fitted");
    Decay.forward(PLAIN, "t|1")
        .table("model", "setting,value|kind,emulator|format,2")
        .assertRefused("Update");
  }

  @Test
  void tooFewRunsAreRefused() {
    Decay.emulator(4).assertRefused("only 4 different runs", "at least 5");
  }

  @Test
  void readingsThatNeverChangeAreReproduced() {
    for (int value : new int[] {0, 7}) {
      Table model =
          Decay.emulator(8, "t,value", (run, a, b) -> Stream.of("1," + value, "2," + value))
              .output("model");
      assertEquals(value, Decay.predict(model, "t|1.5"), 1e-8);
    }
  }

  @Test
  void theFitDoesNotDependOnTheThreads() {
    assertEquals(
        Run.cells(Decay.emulator(16).threads(1).result()),
        Run.cells(Decay.emulator(16).threads(3).result()));
  }
}
