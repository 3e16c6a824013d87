/** The expected information gain of a design, its gradient, and how far to trust them. */
@NullMarked
package org.bed.knime.core.eig;

import org.jspecify.annotations.NullMarked;
