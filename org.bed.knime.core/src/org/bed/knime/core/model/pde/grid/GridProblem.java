package org.bed.knime.core.model.pde.grid;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.Flow;

/**
 * What a solve on the grid depends on, other than the sensor.
 *
 * @param domain the walls
 * @param flow what carries the substance
 * @param dispersion what spreads it
 * @param retardation slows both
 */
public record GridProblem(Domain domain, Flow flow, Dispersion dispersion, double retardation) {}
