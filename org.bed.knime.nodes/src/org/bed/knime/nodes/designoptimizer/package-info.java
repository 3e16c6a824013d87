/** The node Design Optimizer. */
@NullMarked
package org.bed.knime.nodes.designoptimizer;

import org.jspecify.annotations.NullMarked;
