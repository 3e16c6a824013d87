/**
 * The ordinary differential equations of a formula. A whole step of a method is built as a graph,
 * and runs on many members at once, each at its own time and with its own step length.
 */
@NullMarked
package org.bed.knime.core.model.formula.ode;

import org.jspecify.annotations.NullMarked;
