/** The node Update Belief. */
@NullMarked
package org.bed.knime.nodes.updatebelief;

import org.jspecify.annotations.NullMarked;
