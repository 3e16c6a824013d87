<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.bed.knime.feature" label="Bayesian Experimental Design" version="0.2.0.qualifier"
    provider-name="The Bayesian Experimental Design project">
  <description>
    Nodes that find where and when to measure next, so that the measurements teach the most about
    a model's unknown parameters.
  </description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">
    Licensed under the Apache License, Version 2.0. The bundle org.bed.knime.core embeds libraries
    under their own licences, among them JFreeChart under the GNU LGPL 2.1 or later. Its folder
    META-INF/licenses names them and holds the texts.
  </license>

  <plugin id="org.bed.knime.core" version="0.0.0"/>
  <plugin id="org.bed.knime.nodes" version="0.0.0"/>
</feature>
