/** Turns the tables of steps into pictures, which are drawn only when asked for. */
@NullMarked
package org.bed.knime.core.step.picture;

import org.jspecify.annotations.NullMarked;
