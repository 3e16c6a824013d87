/**
 * A forward model written as arithmetic: parsed into a graph, differentiated, and run on arrays.
 */
@NullMarked
package org.bed.knime.core.model.formula;

import org.jspecify.annotations.NullMarked;
