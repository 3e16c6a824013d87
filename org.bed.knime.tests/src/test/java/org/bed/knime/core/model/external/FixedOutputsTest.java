package org.bed.knime.core.model.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server that takes parameters alone: a drug in the blood, every half hour for a day. */
class FixedOutputsTest extends ServerFixture {
  private static final String PRIORS =
      "ka,lognormal,0,0.2236,,,|ke,lognormal,-2.3026,0.2236,,,|volume,lognormal,2.9957,0.2236,,,";
  private static final String FORMULA =
      "t = k/2; 400/volume*ka/(ka - ke)*(exp(-ke*t) - exp(-ka*t))";

  private static double blood(double[] p, int k) {
    return 400 / p[2] * p[0] / (p[0] - p[1]) * (Math.exp(-p[1] * k / 2) - Math.exp(-p[0] * k / 2));
  }

  @BeforeEach
  void serveBlood() {
    server.interference.put(
        "/InputSizes", http -> TestServer.send(http, 200, "{\"inputSizes\": [3]}"));
    server.interference.put(
        "/OutputSizes", http -> TestServer.send(http, 200, "{\"outputSizes\": [48]}"));
    server.interference.put(
        EVALUATE,
        http -> {
          double[] p =
              TestServer.REQUEST.get().field("input").items().get(0).numbers().orElseThrow();
          double[] curve = IntStream.rangeClosed(1, 48).mapToDouble(k -> blood(p, k)).toArray();
          return TestServer.send(http, 200, "{\"output\": [" + Arrays.toString(curve) + "]}");
        });
  }

  private Run run(String command, String settings) {
    return Run.of(command)
        .table(
            "model",
            "setting,value|kind,external|noise_sd,0.3162|noise_relative,0.1|url,"
                + server.url()
                + settings);
  }

  @Test
  void oneRequestWithTheUsersConfigServesAllRows() {
    Table found =
        run("forward-model", "|output,k|config,{\"level\": 2}")
            .table("ensemble", "ka,ke,volume|1,0.1,20")
            .table("design", "k,depth|48,1|3,2")
            .output("predictions");
    assertEquals(blood(new double[] {1, 0.1, 20}, 48), found.numbers("f[1]")[0]);
    assertEquals(blood(new double[] {1, 0.1, 20}, 3), found.numbers("f[2]")[0]);
    assertEquals(
        List.of("{\"name\":\"forward\",\"config\":{\"level\": 2},\"input\":[[1.0, 0.1, 20.0]]}"),
        server.bodies(EVALUATE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ''                     ; 1   ; Set output to the name
          |output,k              ; 49  ; a whole number from 1 to 48, but is 49
          |output,k              ; 1.5 ; a step of 1
          |output,k|variables,k  ; 1   ; Leave variables empty
          |output,k|config,a=1   ; 1   ; must be a JSON object
          |output,k|max_runs,1   ; 1   ; max_runs is 1
          |cache,knime://flow/a  ; 1   ; is the address
          """)
  void mistakesAreRefusedBeforeAnyRun(String settings, String k, String words) {
    run("forward-model", settings)
        .table("ensemble", "ka,ke,volume|1,0.1,20|2,0.1,20")
        .table("design", "k|" + k)
        .assertRefused(words);
    assertEquals(0, evaluations());
  }

  @Test
  void limitsMustKeepToWholeOutputs() {
    run("design", "|output,k")
        .priors(PRIORS)
        .limits("k,1,48,,")
        .assertRefused("give k a step of 1");
    assertEquals(0, evaluations());
  }

  @Test
  void fewRunsFindTheExactModelsDesign() {
    String limits = "variable,lower,upper,step|k,1,48,1";
    UnaryOperator<Run> search =
        run ->
            run.priors(PRIORS)
                .table("limits", limits)
                .set("count", 3)
                .samples(1024, 256)
                .set("starts", 1);
    StepResult found = search.apply(run("design", "|output,k|max_runs,200")).result();
    assertTrue(
        evaluations() <= 200 && found.answer().contains("took " + evaluations() + " requests"),
        found.answer());
    Table best = search.apply(Run.of("design").formula(FORMULA, 0.3162, 0.1)).output("design");
    assertEquals(worth(best), worth(found.table("design")), 0.03);
  }

  private static double worth(Table design) {
    return Run.of("eig")
        .formula(FORMULA, 0.3162, 0.1)
        .priors(PRIORS)
        .table("design", design)
        .output("estimate")
        .numbers("eig")[0];
  }
}
