/** What carries and spreads the substance: a wind record or a flow field, and dispersion. */
@NullMarked
package org.bed.knime.core.model.pde.flow;

import org.jspecify.annotations.NullMarked;
