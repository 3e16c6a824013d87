package org.bed.knime.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;

/**
 * Puts a study's tables that belong inside its model, such as {@code sources.csv}, there. In KNIME
 * the model's node does that, and a command would otherwise pass them over.
 */
final class ModelTables {
  private static final String MODEL = "model";

  private ModelTables() {}

  /** The tables, with each model holding those of the folder that it takes and still lacks. */
  static Map<String, Table> completed(
      Step step, Map<String, Table> tables, Study study, Monitor monitor) {
    boolean writes =
        step.info().inputs().stream()
            .anyMatch(port -> port.name().equals(MODEL) && port.optional());
    Map<String, Table> all = new HashMap<>(tables);
    for (String port : List.of(MODEL, "truth")) {
      Table model = tables.get(port);
      if (model != null && !writes) {
        all.put(port, completed(model, study, monitor).named(port));
      }
    }
    return all;
  }

  private static Table completed(Table model, Study study, Monitor monitor) {
    Map<String, String> rows = new HashMap<>();
    Optional<Column> keys = model.find("setting");
    Optional<Column> values = model.find("value");
    for (int row = 0; keys.isPresent() && values.isPresent() && row < model.rowCount(); row++) {
      rows.put(Names.key(keys.get().text(row)), Names.key(values.get().text(row)));
    }
    Optional<Step> writer =
        Steps.all().stream()
            .filter(each -> each.info().command().equals(rows.get("kind") + "-model"))
            .findFirst();
    List<Port> lacking =
        writer.stream()
            .flatMap(each -> each.info().inputs().stream())
            .filter(port -> !port.name().equals(MODEL) && !rows.containsKey(port.name()))
            .toList();
    Map<String, Table> given =
        new HashMap<>(study.read(study.locate(lacking, monitor::warn), monitor::warn));
    if (given.isEmpty()) {
      return model;
    }
    given.put(MODEL, model);
    Step step = writer.orElseThrow();
    return step.run(Inputs.of(given), Settings.of(step.info().settings(), Map.of()), monitor)
        .table(MODEL);
  }
}
