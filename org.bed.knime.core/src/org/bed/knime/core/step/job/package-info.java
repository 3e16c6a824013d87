/** The steps that each do a whole job. */
@NullMarked
package org.bed.knime.core.step.job;

import org.jspecify.annotations.NullMarked;
