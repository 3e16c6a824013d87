/** The loop over all pairs of outcomes and inner samples: one plain version and two tuned ones. */
@NullMarked
package org.bed.knime.core.eig.kernel;

import org.jspecify.annotations.NullMarked;
