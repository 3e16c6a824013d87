/** The layer between a run, which the user chooses, and the readings that it gives. */
@NullMarked
package org.bed.knime.core.reading;

import org.jspecify.annotations.NullMarked;
