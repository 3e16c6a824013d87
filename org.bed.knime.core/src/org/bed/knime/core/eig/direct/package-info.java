/** Estimates that simulate no outcome: a sum over all outcomes, and the linear closed form. */
@NullMarked
package org.bed.knime.core.eig.direct;

import org.jspecify.annotations.NullMarked;
