<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.bed.knime.feature">
    <category name="org.bed.knime"/>
  </feature>
  <category-def name="org.bed.knime" label="Bayesian Experimental Design">
    <description>Nodes that find where and when to measure next.</description>
  </category-def>
</site>
