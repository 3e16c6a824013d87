package org.bed.knime.core.step.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.bed.knime.core.step.Preview;
import org.bed.knime.core.step.Run;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.ColumnType;
import org.bed.knime.core.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedReadingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "noise_relative,0; x|9; NUMBER",
        "detection_limit,1; x|9; TEXT",
        "detection_limit,1; x|0; TEXT",
        "noise_relative,0; x,detection_limit|9,1; TEXT",
        "noise_relative,0; x,detection_limit|0,1; TEXT"
      })
  void theirTypeIsKnownBeforeTheyAreRead(String setting, String rows, ColumnType type) {
    Table truth =
        Run.tableOf("truth", "setting,value|kind,formula|formula,x|noise_sd,0.1|" + setting);
    Table design = Run.tableOf("design", rows);
    Step step = Steps.named("simulate-measurement");

    Table taken =
        Run.of("simulate-measurement")
            .table("truth", truth)
            .table("design", design)
            .output("measurements");

    assertEquals(type, taken.require("value").spec().type());
    assertEquals(
        Map.of("measurements", taken.specs()),
        step.configure(
            Map.of(
                "truth",
                Preview.truthColumns(Preview.hasDetectionLimit(truth)),
                "design",
                design.specs()),
            Settings.of(List.of(), Map.of())));
  }
}
