/** Distributions that are easy to draw from, and are fitted to a posterior's shape. */
@NullMarked
package org.bed.knime.core.belief.proposal;

import org.jspecify.annotations.NullMarked;
