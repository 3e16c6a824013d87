/** Kinds of field that KNIME lacks, and the rules that check, show and hide fields. */
@NullMarked
package org.bed.knime.nodes.field;

import org.jspecify.annotations.NullMarked;
