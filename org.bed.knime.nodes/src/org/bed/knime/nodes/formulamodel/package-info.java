/** The node Formula Model. */
@NullMarked
package org.bed.knime.nodes.formulamodel;

import org.jspecify.annotations.NullMarked;
