package org.bed.knime.core.step;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.table.Table;

/**
 * What one run of a step gives.
 *
 * @param answer the result in plain sentences, one or a few to a line, the main one first
 * @param tables one table for each output port, in order and under the port's name
 * @param pictures by name, one picture for each picture port, and any that only the report shows
 */
public record StepResult(String answer, List<Table> tables, Map<String, Picture> pictures) {
  /** This result with a picture that has no port. The report shows these first, in this order. */
  public StepResult withPicture(String name, Picture picture) {
    Map<String, Picture> more = new LinkedHashMap<>(pictures);
    more.put(name, picture);
    return new StepResult(answer, tables, more);
  }

  /** The table of an output port. */
  public Table table(String port) {
    return tables.stream()
        .filter(table -> table.name().equals(port))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No output is called " + port + "."));
  }
}
