/** Design variables, and how their words, dates and times become the numbers of a design's rows. */
@NullMarked
package org.bed.knime.core.model.variable;

import org.jspecify.annotations.NullMarked;
