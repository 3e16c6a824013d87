/** Kalman updates on standard-normal parameters: pooled, grouped and iterated. */
@NullMarked
package org.bed.knime.core.eki;

import org.jspecify.annotations.NullMarked;
