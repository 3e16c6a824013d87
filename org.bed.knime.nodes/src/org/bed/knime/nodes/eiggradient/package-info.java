/** The node EIG Gradient. */
@NullMarked
package org.bed.knime.nodes.eiggradient;

import org.jspecify.annotations.NullMarked;
