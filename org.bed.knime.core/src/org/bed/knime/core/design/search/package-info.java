/** The search for the best permitted design. */
@NullMarked
package org.bed.knime.core.design.search;

import org.jspecify.annotations.NullMarked;
