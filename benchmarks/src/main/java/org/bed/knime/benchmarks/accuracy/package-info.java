/** The error of each estimator against the model runs that it takes. */
@NullMarked
package org.bed.knime.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
