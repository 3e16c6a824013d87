/** Simulated sequences of designing, measuring and learning with a model that is wrong. */
@NullMarked
package org.bed.knime.core.campaign;

import org.jspecify.annotations.NullMarked;
