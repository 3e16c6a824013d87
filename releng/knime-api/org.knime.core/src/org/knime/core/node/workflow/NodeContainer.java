package org.knime.core.node.workflow;

public abstract class NodeContainer {
  public abstract String getName();
}
