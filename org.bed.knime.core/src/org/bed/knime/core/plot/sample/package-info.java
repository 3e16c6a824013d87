/** Turns random samples into densities and histograms. */
@NullMarked
package org.bed.knime.core.plot.sample;

import org.jspecify.annotations.NullMarked;
