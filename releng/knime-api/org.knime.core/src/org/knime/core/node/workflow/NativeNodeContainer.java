package org.knime.core.node.workflow;

import org.knime.core.node.Node;
import org.knime.core.node.NodeModel;

public class NativeNodeContainer extends NodeContainer {
  @Override
  public native String getName();

  public native Node getNode();

  public native NodeModel getNodeModel();
}
