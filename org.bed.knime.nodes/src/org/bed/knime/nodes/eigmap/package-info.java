/** The node EIG Map. */
@NullMarked
package org.bed.knime.nodes.eigmap;

import org.jspecify.annotations.NullMarked;
