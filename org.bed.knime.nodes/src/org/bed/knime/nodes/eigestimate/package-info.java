/** The node EIG Estimate. */
@NullMarked
package org.bed.knime.nodes.eigestimate;

import org.jspecify.annotations.NullMarked;
