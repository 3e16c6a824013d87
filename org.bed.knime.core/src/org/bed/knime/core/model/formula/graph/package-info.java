/** Arithmetic as a graph, which is differentiated and run on arrays. */
@NullMarked
package org.bed.knime.core.model.formula.graph;

import org.jspecify.annotations.NullMarked;
