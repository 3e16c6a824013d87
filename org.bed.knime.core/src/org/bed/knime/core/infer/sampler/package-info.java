/** Ways to sample a posterior, and the checks that each must pass. */
@NullMarked
package org.bed.knime.core.infer.sampler;

import org.jspecify.annotations.NullMarked;
