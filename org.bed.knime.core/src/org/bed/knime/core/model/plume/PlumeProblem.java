package org.bed.knime.core.model.plume;

import java.util.List;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;

/**
 * The numbers of a plume. Those from {@code veer} on are the model's errors.
 *
 * @param sources what releases the gas
 * @param background what a sensor reads without them
 * @param scale turns a concentration into the unit of a reading
 * @param veer the degrees that are added to the wind's direction
 * @param drift the plume's speed as a share of the measured wind's
 * @param spreadY a factor on the plume's width
 * @param spreadZ a factor on its height
 * @param growthY the power of the distance over 100 m that multiplies the width
 * @param growthZ the same for the height
 * @param back how far upwind of a source its plume seems to begin
 * @param aside how far to the left of it, looking downwind
 */
public record PlumeProblem(
    List<Emitter> sources,
    ModelNumber background,
    ModelNumber scale,
    ModelNumber veer,
    ModelNumber drift,
    ModelNumber spreadY,
    ModelNumber spreadZ,
    ModelNumber growthY,
    ModelNumber growthZ,
    ModelNumber back,
    ModelNumber aside) {}
