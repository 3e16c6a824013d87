/** A forward model written as text: read into a graph, and tied to the names of a study. */
@NullMarked
package org.bed.knime.core.model.formula;

import org.jspecify.annotations.NullMarked;
