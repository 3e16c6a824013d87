/** Quadrature, interpolation and the exponential, as the inner loops of the PDE need them. */
@NullMarked
package org.bed.knime.core.model.pde.numerics;

import org.jspecify.annotations.NullMarked;
