package org.bed.knime.core.model.variable;

import java.util.List;
import org.bed.knime.core.support.Names;

/**
 * What a model with several responses can read. The design variable {@code response} picks one.
 *
 * @param names the responses; none if the model has just its one value
 * @param first the number that stands for the first: 0, or 1 for a simulator's outputs
 */
public record Responses(List<String> names, int first) implements Coding {
  /** The name of the variable. */
  public static final String VARIABLE = "response";

  /** Those of a model that has just its one value. */
  public static final Responses NONE = new Responses(List.of(), 0);

  /** Whether the model names none. */
  public boolean isEmpty() {
    return names.isEmpty();
  }

  /** A setting or a column as it is called for one response, such as {@code noise_sd[yield]}. */
  public String keyFor(String key, int response) {
    return key + "[" + names.get(response) + "]";
  }

  @Override
  public double number(String text) {
    int index = Names.indexOf(names, text);
    return index < 0 ? Double.NaN : first + index;
  }

  @Override
  public String text(double value) {
    return value >= first && value < first + names.size() ? names.get((int) value - first) : "";
  }

  @Override
  public String expected() {
    return "one of the model's responses (" + Names.list(names) + ")";
  }

  @Override
  public List<String> words() {
    return first == 0 ? names : List.of();
  }

  @Override
  public boolean isCategory() {
    return true;
  }
}
