/**
 * The paper's proposals: forecast, ESS grouping, and one pooled ensemble Kalman step for each
 * group.
 */
@NullMarked
package org.bed.knime.core.eki;

import org.jspecify.annotations.NullMarked;
