package org.bed.knime.core.step;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.table.Table;

/**
 * The names that a model reads, for a front end to offer before anything runs.
 *
 * @param needed those that the priors or the design must supply
 * @param parameters those that only the priors can supply, whether needed or not
 * @param variables those that only the design can supply
 */
public record ModelNames(List<String> needed, List<String> parameters, List<String> variables) {
  /** The names of a model table; empty if the model takes whatever it is offered. */
  public static Optional<ModelNames> of(Table model) {
    return ModelTable.readTruth(model, Monitor.SILENT).names();
  }

  /** The model's responses, each of which may have a noise_sd of its own. */
  List<String> responses() {
    return parameters.stream()
        .filter(name -> name.startsWith("noise_sd["))
        .map(name -> name.substring(name.indexOf('[') + 1, name.length() - 1))
        .toList();
  }
}
