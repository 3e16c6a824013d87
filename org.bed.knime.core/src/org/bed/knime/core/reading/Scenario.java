package org.bed.knime.core.reading;

import org.bed.knime.core.model.Design;

/**
 * Conditions that happen together.
 *
 * @param rows one for each time that a run is read, laid out like a design's and NaN where the run
 *     decides
 * @param weight how often it happens, on a scale that all scenarios share
 */
public record Scenario(Design rows, double weight) {}
