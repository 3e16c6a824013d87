<?xml version="1.0" encoding="UTF-8"?>
<site>
  <bundle id="org.eclipse.osgi"/>
  <bundle id="org.knime.core"/>
  <bundle id="org.knime.core.ui"/>
  <bundle id="org.knime.time"/>
</site>
