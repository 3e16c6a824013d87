/** Priors, as maps from standard normals to parameters. */
@NullMarked
package org.bed.knime.core.prior;

import org.jspecify.annotations.NullMarked;
