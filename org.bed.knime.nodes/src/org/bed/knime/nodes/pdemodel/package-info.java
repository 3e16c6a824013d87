/** The node PDE Model. */
@NullMarked
package org.bed.knime.nodes.pdemodel;

import org.jspecify.annotations.NullMarked;
