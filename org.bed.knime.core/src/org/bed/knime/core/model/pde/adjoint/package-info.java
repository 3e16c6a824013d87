/** The adjoint solution for one sensor, which every member with the same transport shares. */
@NullMarked
package org.bed.knime.core.model.pde.adjoint;

import org.jspecify.annotations.NullMarked;
