package org.bed.knime.core.step.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bed.knime.core.support.Html;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Table;

/** Explains, to someone new to the field, the terms that a report uses. */
public final class Glossary {
  /** A term, the names of tables and columns that call for it, and what it means. */
  private record Entry(String term, String triggers, String meaning) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              "Design",
              "design gradient stages eig",
              "A plan of measurements: where, when or at which settings to take each one."),
          new Entry(
              "Parameter",
              "parameter ensemble stages priors predictions",
              "An unknown number in the model that the measurements should reveal. An error"
                  + " parameter only describes how the model may be wrong."),
          new Entry(
              "Prior and belief",
              "summary ensemble priors",
              "The prior says which values of the parameters are plausible before measuring. The"
                  + " belief, or posterior, says so after the measurements so far."),
          new Entry(
              "Expected information gain (EIG)",
              "eig gradient",
              "How much a design is expected to teach about the parameters, averaged over all that"
                  + " it might measure. Higher is better, and 0 means that it teaches nothing."),
          new Entry(
              "Nat",
              "eig information_gain",
              "The unit of information. Gaining 0.69 nats is like halving the range of plausible"
                  + " values of one parameter, and 2.3 nats like cutting it to a tenth."),
          new Entry(
              "Standard error (std_error)",
              "std_error",
              "How far an estimate may be off because it comes from random samples. About 19 times"
                  + " in 20 it is within two standard errors. More samples make it smaller."),
          new Entry(
              "reliable",
              "reliable",
              "The gain is estimated in two ways, of which one tends to be too low (lower) and the"
                  + " other too high (upper). If they disagree, reliable is false: do not trust the"
                  + " figure."),
          new Entry(
              "Expected precision (expected_sd)",
              "sd_now",
              "The standard deviation that should remain after the measurements, averaged over all"
                  + " that they might read. The real one depends on what they do read."),
          new Entry(
              "Obvious design",
              "obvious_eig",
              "What you might have done anyway: your own design if you gave one, or else"
                  + " measurements spread evenly. It shows how much the search has added."),
          new Entry(
              "sd_now and expected_sd",
              "expected_sd",
              "How uncertain a parameter is now, and should be after the planned measurements, as a"
                  + " standard deviation. That of its logarithm is a share: 0.07 is about 7%. Here"
                  + " reliable is false for a figure that is only rough."),
          new Entry(
              "Gradient",
              "gradient",
              "How fast the expected information gain changes as a design variable grows. If it is"
                  + " positive, a slightly larger value is better."),
          new Entry(
              "mean, sd and map",
              "q025",
              "A parameter's average under the belief, its standard deviation (how uncertain it"
                  + " still is), and its most probable value."),
          new Entry(
              "95% interval and region",
              "q025",
              "Where the parameters lie with 95% probability, if the model and the prior are right."
                  + " The interval runs from q025 to q975."),
          new Entry(
              "Ensemble",
              "ensemble predictions proposals",
              "Many plausible sets of parameter values, one to a row, which together stand for the"
                  + " uncertainty."),
          new Entry(
              "Residual",
              "residual",
              "How far a measurement is from the model's prediction, in standard deviations. Beyond"
                  + " about 3, the measurement or the model is suspect."),
          new Entry(
              "Outer and inner samples",
              "sample",
              "Each outer sample plays the truth in one imagined experiment. The inner samples are"
                  + " the rival explanations that its result is weighed against."),
          new Entry(
              "Effective sample size (ess)",
              "ess",
              "How many inner samples really count for one imagined experiment. Where it is low,"
                  + " grouping gives those experiments better samples."),
          new Entry(
              "Stage",
              "stage",
              "One round of a campaign: choose a measurement, take it, and update the belief."
                  + " information_gain is what was really learned."),
          new Entry(
              "Model runs and PDE solves",
              "model_runs pde_solves",
              "The cost: how many predictions the model made, and how often the transport equation"
                  + " had to be solved for them."));

  private Glossary() {}

  /** The terms that these tables call for, as a section; empty if there are none. */
  public static String render(List<Table> tables) {
    List<String> names = new ArrayList<>();
    for (Table table : tables) {
      names.add(table.name());
      table.columnNames().forEach(name -> names.add(Names.key(name)));
    }
    StringBuilder terms = new StringBuilder();
    for (Entry entry : ENTRIES) {
      if (Arrays.stream(entry.triggers().split(" ")).anyMatch(names::contains)) {
        terms.append(Html.element("dt", entry.term()));
        terms.append(Html.element("dd", entry.meaning())).append('\n');
      }
    }
    return terms.isEmpty() ? "" : "<h2>What the terms mean</h2>\n<dl>\n" + terms + "</dl>\n";
  }
}
