package org.knime.core.data;

public interface DoubleValue {
  double getDoubleValue();
}
