package org.bed.knime.core.campaign;

import java.util.List;
import org.bed.knime.core.belief.Belief;
import org.bed.knime.core.belief.Summary;
import org.bed.knime.core.eig.sample.Estimate;
import org.bed.knime.core.observation.Measurements;

/**
 * What one stage of a campaign did and learned.
 *
 * @param taken the measurement for the physical parameters, then any for the error parameters
 * @param firstReadings how many of those readings the first run gave
 * @param belief the belief afterwards, over the parameters that the scheme treats as uncertain
 * @param summaries every parameter afterwards; a point estimate has no spread
 * @param eig the information about the physical parameters expected of the first measurement
 * @param informationGain how much the belief's divergence from the prior grew
 * @param modelRuns the runs that this stage took
 * @param pdeSolves the solves that those needed
 */
public record Stage(
    Measurements taken,
    int firstReadings,
    Belief belief,
    List<Summary> summaries,
    Estimate eig,
    double informationGain,
    long modelRuns,
    long pdeSolves) {}
