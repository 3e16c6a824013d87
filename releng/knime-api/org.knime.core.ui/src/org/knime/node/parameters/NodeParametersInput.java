package org.knime.node.parameters;

import org.knime.core.data.DataTableSpec;

public interface NodeParametersInput {
  DataTableSpec[] getInTableSpecs();
}
