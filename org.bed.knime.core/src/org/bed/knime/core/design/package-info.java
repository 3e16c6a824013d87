/** The search for the best design within limits. */
@NullMarked
package org.bed.knime.core.design;

import org.jspecify.annotations.NullMarked;
