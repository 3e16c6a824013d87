/** The priors and limits as lists in a dialog, and the entries that a model suggests for them. */
@NullMarked
package org.bed.knime.nodes.list;

import org.jspecify.annotations.NullMarked;
