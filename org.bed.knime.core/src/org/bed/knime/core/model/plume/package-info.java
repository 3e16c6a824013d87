/** A steady Gaussian plume in three dimensions, read at points and along beams. */
@NullMarked
package org.bed.knime.core.model.plume;

import org.jspecify.annotations.NullMarked;
