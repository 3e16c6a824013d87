/** Densities, and the search for their modes. */
@NullMarked
package org.bed.knime.core.infer.mode;

import org.jspecify.annotations.NullMarked;
