/** How well each parameter, or a quantity that follows from them, is known before and after. */
@NullMarked
package org.bed.knime.core.eig.precision;

import org.jspecify.annotations.NullMarked;
