/** The walk back from a sensor along one axis, and its density between reflecting walls. */
@NullMarked
package org.bed.knime.core.model.pde.wall;

import org.jspecify.annotations.NullMarked;
