/** Converts between KNIME's tables and the steps' tables. */
@NullMarked
package org.bed.knime.nodes.table;

import org.jspecify.annotations.NullMarked;
