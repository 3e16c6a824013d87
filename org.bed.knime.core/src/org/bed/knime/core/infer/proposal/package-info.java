/** Distributions that are near a posterior, easy to draw from, and of known density. */
@NullMarked
package org.bed.knime.core.infer.proposal;

import org.jspecify.annotations.NullMarked;
