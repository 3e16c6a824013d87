/** The search for a posterior's peaks, by optimisation from many starts. */
@NullMarked
package org.bed.knime.core.belief.peak;

import org.jspecify.annotations.NullMarked;
