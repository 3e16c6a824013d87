/** The ways to sample a posterior, the choice among them, and the checks of the result. */
@NullMarked
package org.bed.knime.core.belief.sampler;

import org.jspecify.annotations.NullMarked;
