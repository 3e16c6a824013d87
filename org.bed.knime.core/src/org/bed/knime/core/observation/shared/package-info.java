/** A Gaussian error that readings share, integrated out by Cholesky factors. */
@NullMarked
package org.bed.knime.core.observation.shared;

import org.jspecify.annotations.NullMarked;
