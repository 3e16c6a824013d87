package org.bed.knime.core.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.support.Vectors;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The table diagnostics names the methods that ran, so that none can fail unseen. */
class DiagnosticsTest {
  private static List<String> methods(Run run) {
    Table table = run.output("diagnostics");
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row -> table.require("method").text(row) + ": " + table.require("outcome").text(row))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(a + b)*x; 0.3; importance sampling: passed",
        "(a + 2)*(b + 2)*x/4; 1e-6; importance sampling along ridges: passed",
        "(a^2 + b^2 + c^2)*x; 0.02; tempering: passed"
      })
  void aBeliefNamesItsSampler(String formula, double noise, String last) {
    double sd = noise < 1e-3 ? 0.3 : 1;
    List<String> methods =
        methods(
            Run.of("belief")
                .formula(formula, noise)
                .priors("a,normal,0," + sd + "|b,normal,0," + sd + "|c,normal,0,1")
                .table("measurements", "x,value|1,1"));

    assertTrue(methods.get(0).startsWith("search for modes"), methods.toString());
    assertEquals(last, methods.get(methods.size() - 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a*x + b; 0.3; closed form for a linear model",
        "sin(a*x) + b; 0.3; sum over all outcomes",
        "a*x + b + 1e-6*sin(a); 1e-4; own proposals at one mode",
        "a^2*x + b*(2 - x); 1e-5; own proposals at several modes",
      })
  void anEstimateNamesItsWay(String formula, double noise, String method) {
    List<String> methods =
        methods(
            Run.of("eig")
                .formula(formula, noise)
                .priors("a,normal,0,1|b,normal,0,1")
                .table("design", "x|0|2")
                .samples(1024, 512));

    assertTrue(methods.stream().anyMatch(each -> each.startsWith(method)), methods.toString());
  }

  @Test
  void aSearchNamesItsStages() {
    Run run =
        Run.of("design")
            .formula("10*exp(-k*x)", 0.3)
            .priors("k,uniform,,,0.1,1")
            .limits("x,0,30")
            .samples(512, 256);
    String methods = methods(run).toString();

    for (String stage : List.of("screening", "comparison by sampling", "swaps", "climb")) {
      assertTrue(methods.contains(stage), methods);
    }
    assertTrue(Vectors.sum(run.output("diagnostics").numbers("model_runs")) > 0);
  }
}
