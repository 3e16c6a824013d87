/** Finite volumes for any flow: the adjoint of a sensor, and the field for a picture. */
@NullMarked
package org.bed.knime.core.model.pde.grid;

import org.jspecify.annotations.NullMarked;
