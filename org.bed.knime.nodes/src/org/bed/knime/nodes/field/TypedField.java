package org.bed.knime.nodes.field;

import java.util.Locale;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/**
 * Saves a field in another form than the dialog shows it. KNIME tells a persistor nothing of its
 * field, so each field has an empty subclass, whose name gives the key: {@code NoiseSd} is saved as
 * {@code noise_sd}.
 */
public abstract class TypedField<T> implements NodeParametersPersistor<T> {
  /** The key under which the field is saved. */
  public final String key() {
    return getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  /** What is saved for a value: a Double, an Integer, a Long or a String. */
  public abstract Object saved(T value);

  @Override
  public final void save(T value, NodeSettingsWO settings) {
    Object saved = saved(value);
    if (saved instanceof Double number) {
      settings.addDouble(key(), number);
    } else if (saved instanceof Integer number) {
      settings.addInt(key(), number);
    } else if (saved instanceof Long number) {
      settings.addLong(key(), number);
    } else {
      settings.addString(key(), saved.toString());
    }
  }

  @Override
  public final String[][] getConfigPaths() {
    return new String[][] {{key()}};
  }
}
