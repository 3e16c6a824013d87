package org.bed.knime.benchmarks.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.campaign.Campaign;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.campaign.Stage;
import org.bed.knime.core.campaign.Truth;
import org.bed.knime.core.campaign.Utility;
import org.bed.knime.core.math.Seed;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.observation.Measurements;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.step.study.DesignTable;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.Study;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/** The paper's two ways for a model to be wrong. */
enum Case {
  /** The strength is taken as 3, and is 2. */
  PARAMETRIC("eig-strength"),
  /** The source has the wrong shape, and a network corrects it. */
  STRUCTURAL("eig-network");

  /** The second measurement may be 0.35 from the first, where the first moves 0.2. */
  private static final double ERROR_MOVE = 1.75;

  private static final Port SCHEDULE = Port.of("schedule", "The time of each stage.");

  private final String errorStudy;

  Case(String errorStudy) {
    this.errorStudy = errorStudy;
  }

  /** A measurement for the error parameters, with the source's place known. */
  Sensor sensor() {
    Inputs inputs = StudyFolder.reference(errorStudy).inputs();
    // A PDE model holds nothing that would need closing.
    Study study = open(inputs);
    return new Sensor(
        study.simulator(),
        DesignTable.read(inputs.get(Ports.DESIGN), study.variables()),
        study.bound().slopeVariables());
  }

  /** The same, moved to where the campaign's sensor starts. */
  Sensor firstSensor() {
    Sensor usual = sensor();
    Design start =
        DesignTable.read(
            campaign().get(Ports.DESIGN), Variables.numeric(usual.simulator().variables()));
    return new Sensor(usual.simulator(), start, usual.variables());
  }

  /** The campaign's model, priors and limits. */
  Study study() {
    return open(campaign());
  }

  /** The campaign's world, with some of its settings changed. */
  Truth truth(Map<String, Double> changes) {
    Table table = campaign().get(Ports.TRUTH);
    List<String> values = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Double changed = changes.get(table.require("setting").text(row));
      values.add(changed == null ? table.require("value").text(row) : Numbers.exact(changed));
    }
    ModelTable truth =
        ModelTable.readTruth(table.with(List.of(Column.texts("value", values))), Monitor.SILENT);
    return new Truth(
        truth.create(List.of(), Variables.numeric(List.of("x", "y", "t")), Map.of()),
        truth.noise());
  }

  /** Runs the campaign. */
  List<Stage> run(Scheme scheme, Truth truth, Seed seed) {
    Inputs inputs = campaign();
    Table start = inputs.get(Ports.DESIGN);
    double[][] plan =
        Arrays.stream(inputs.get(SCHEDULE).numbers("t"))
            .mapToObj(time -> new double[] {start.numbers("x")[0], start.numbers("y")[0], time})
            .toArray(double[][]::new);
    try (Study study = open(inputs)) {
      return new Campaign(
              study.simulator(),
              truth,
              study.limits(),
              scheme,
              Utility.KL,
              ERROR_MOVE,
              study::checkSimulated)
          .run(Design.of(plan), Measurements.NONE, seed, Monitor.SILENT);
    }
  }

  private Inputs campaign() {
    return StudyFolder.reference("campaign-" + Tables.word(this)).inputs();
  }

  private static Study open(Inputs inputs) {
    return Study.open(inputs, List.of(inputs.get(Ports.DESIGN)), Monitor.SILENT);
  }
}
