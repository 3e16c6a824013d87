package org.knime.core.node;

import org.knime.core.data.container.DataContainer;

public class BufferedDataContainer extends DataContainer {
  private BufferedDataContainer() {}

  public native BufferedDataTable getTable();
}
