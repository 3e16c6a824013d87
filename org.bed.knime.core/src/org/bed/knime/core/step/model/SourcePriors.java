package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.study.Ports;
import org.bed.knime.core.step.study.PriorsTable;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.Table;

/**
 * A step that sees a prior such as {@code rate} as one row for each of the model's sources: {@code
 * rate[tank]}, {@code rate[pump]} and so on. A source's chance becomes the choice {@code
 * leaks[tank]}.
 */
public record SourcePriors(Step step) implements Step {
  private static final String PARAMETER = "parameter";

  /** The step with such priors, if it reads both a model and priors. */
  public static Step offeredBy(Step step) {
    List<String> ports = step.info().inputs().stream().map(Port::name).toList();
    return ports.contains(Ports.MODEL.name()) && ports.contains(Ports.PRIORS.name())
        ? new SourcePriors(step)
        : step;
  }

  @Override
  public StepInfo info() {
    return step.info();
  }

  @Override
  public Map<String, List<ColumnSpec>> configure(
      Map<String, List<ColumnSpec>> inputs, Settings settings) {
    return step.configure(inputs, settings);
  }

  @Override
  public StepResult run(Inputs inputs, Settings settings, Monitor monitor) {
    Optional<Table> priors = inputs.find(Ports.PRIORS);
    Optional<SourcesTable> sources =
        inputs
            .find(Ports.MODEL)
            .filter(SourcePriors::hasSources)
            .flatMap(model -> SourcesTable.of(ModelTable.parse(model).settings()));
    if (priors.isEmpty() || sources.isEmpty()) {
      return step.run(inputs, settings, monitor);
    }
    Map<String, Table> tables = new HashMap<>();
    info()
        .inputs()
        .forEach(port -> inputs.given(port).ifPresent(it -> tables.put(port.name(), it)));
    tables.put(
        Ports.PRIORS.name(),
        expand(sources.get().withChoices(priors.get()), sources.get(), monitor));
    return step.run(Inputs.of(tables), settings, monitor);
  }

  private static boolean hasSources(Table model) {
    Optional<Column> keys = model.find(ModelTable.SETTING);
    for (int row = 0; keys.isPresent() && row < model.rowCount(); row++) {
      if (Names.same(keys.get().text(row), SourcesTable.TABLE.port().name())) {
        return true;
      }
    }
    return false;
  }

  private static Table expand(Table priors, SourcesTable sources, Monitor monitor) {
    // Read as it was given, so that an error names the user's own row.
    List<String> given = PriorsTable.read(priors).names();
    sources.warnOfReplacedPlaces(given, monitor);
    List<Integer> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int row = 0; row < priors.rowCount(); row++) {
      for (String name : sources.expand(priors.require(PARAMETER).text(row), given)) {
        rows.add(row);
        names.add(name);
      }
    }
    return priors
        .select(rows.stream().mapToInt(Integer::intValue).toArray())
        .with(List.of(Column.texts(PARAMETER, names)));
  }
}
