package org.bed.knime.core.model.plume;

/**
 * A point or a level beam, with the weather in which it is read.
 *
 * @param x the point, or the beam's start
 * @param y the same
 * @param z the height
 * @param spanX from the start to the end; 0 for a point
 * @param spanY the same
 * @param speed the wind's speed
 * @param sine of the direction that the wind comes from, clockwise from north
 * @param cosine of that direction
 * @param turbulence how the plume widens
 * @param time decides which sources are on
 */
record Receptor(
    double x,
    double y,
    double z,
    double spanX,
    double spanY,
    double speed,
    double sine,
    double cosine,
    Turbulence turbulence,
    double time) {}
