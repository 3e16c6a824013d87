package org.knime.core.data;

public abstract class DataCell {
  public final native boolean isMissing();
}
