/** Immutable tables that are the same in KNIME and on the command line. */
@NullMarked
package org.bed.knime.core.table;

import org.jspecify.annotations.NullMarked;
