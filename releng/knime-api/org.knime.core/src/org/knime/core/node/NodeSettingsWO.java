package org.knime.core.node;

public interface NodeSettingsWO {
  void addString(String key, String value);

  void addDouble(String key, double value);

  void addLong(String key, long value);

  void addInt(String key, int value);
}
