package org.knime.core.node.workflow;

import org.knime.core.node.NodeModel;

public class NativeNodeContainer extends NodeContainer {
  @Override
  public native String getName();

  public native NodeModel getNodeModel();
}
