package org.knime.core.node;

public interface NodeSettingsRO {
  String getString(String key, String absent);

  double getDouble(String key) throws InvalidSettingsException;

  long getLong(String key) throws InvalidSettingsException;

  int getInt(String key) throws InvalidSettingsException;
}
