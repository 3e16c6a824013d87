/** Outcomes that the shared samples do not reach, and parameters that are integrated out. */
@NullMarked
package org.bed.knime.core.eig.sharp;

import org.jspecify.annotations.NullMarked;
