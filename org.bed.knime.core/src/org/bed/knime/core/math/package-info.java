/**
 * Covariances, Gaussians, weights, random streams and array functions, with no notion of a model.
 */
@NullMarked
package org.bed.knime.core.math;

import org.jspecify.annotations.NullMarked;
