/**
 * Inference that beliefs and the information share: effort, evidence and the marginal likelihood.
 */
@NullMarked
package org.bed.knime.core.infer;

import org.jspecify.annotations.NullMarked;
