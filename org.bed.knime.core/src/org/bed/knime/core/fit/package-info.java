/** The nearest mode of a posterior, and the Gaussian that fits there. */
@NullMarked
package org.bed.knime.core.fit;

import org.jspecify.annotations.NullMarked;
