/** A prior, a model and an observation model together, with the count of runs and failures. */
@NullMarked
package org.bed.knime.core.problem;

import org.jspecify.annotations.NullMarked;
