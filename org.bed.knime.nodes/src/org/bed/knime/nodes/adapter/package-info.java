/** Turns any step into a KNIME node. */
@NullMarked
package org.bed.knime.nodes.adapter;

import org.jspecify.annotations.NullMarked;
