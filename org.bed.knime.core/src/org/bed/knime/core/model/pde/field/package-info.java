/** The concentration everywhere at one time, by stepping forward. Pictures are drawn from it. */
@NullMarked
package org.bed.knime.core.model.pde.field;

import org.jspecify.annotations.NullMarked;
