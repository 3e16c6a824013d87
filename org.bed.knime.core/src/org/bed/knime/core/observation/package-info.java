/** How a reading scatters about the model's prediction. */
@NullMarked
package org.bed.knime.core.observation;

import org.jspecify.annotations.NullMarked;
