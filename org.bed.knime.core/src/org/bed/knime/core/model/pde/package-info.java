/** The convection-diffusion model: adjoint kernels for sensors, and time stepping for fields. */
@NullMarked
package org.bed.knime.core.model.pde;

import org.jspecify.annotations.NullMarked;
