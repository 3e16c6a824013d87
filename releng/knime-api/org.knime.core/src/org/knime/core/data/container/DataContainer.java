package org.knime.core.data.container;

import org.knime.core.data.DataRow;

public class DataContainer {
  protected DataContainer() {}

  public native void addRowToTable(DataRow row);

  public native void close();
}
