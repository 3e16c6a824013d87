package org.bed.knime.nodes.field;

import java.util.regex.Pattern;
import org.knime.core.node.NodeSettingsRO;

/** Saves picked names as the one text {@code variables}, with commas. */
public final class Variables extends TypedField<String[]> {
  @Override
  public Object saved(String[] names) {
    return String.join(", ", names);
  }

  @Override
  public String[] load(NodeSettingsRO settings) {
    return Pattern.compile(",")
        .splitAsStream(settings.getString(key(), ""))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toArray(String[]::new);
  }
}
