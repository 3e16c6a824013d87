package org.bed.knime.nodes.field;

import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;

/** A count so large that one would type it as 2e6. It is saved as an int. */
public abstract class CountField extends RealField {
  @Override
  public Object saved(String text) {
    double number = parse(text);
    return number == (int) number ? (Object) (int) number : text.strip();
  }

  @Override
  public String load(NodeSettingsRO settings) throws InvalidSettingsException {
    String text = settings.getString(key(), null);
    return text != null ? text : Integer.toString(settings.getInt(key()));
  }

  /** The same, saved as a long. */
  public abstract static class Large extends RealField {
    @Override
    public Object saved(String text) {
      double number = parse(text);
      return number == Math.rint(number) ? (Object) (long) number : text.strip();
    }

    @Override
    public String load(NodeSettingsRO settings) throws InvalidSettingsException {
      String text = settings.getString(key(), null);
      return text != null ? text : Long.toString(settings.getLong(key()));
    }
  }
}
