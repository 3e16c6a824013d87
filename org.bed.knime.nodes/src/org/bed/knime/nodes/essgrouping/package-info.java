/** The node ESS Grouping. */
@NullMarked
package org.bed.knime.nodes.essgrouping;

import org.jspecify.annotations.NullMarked;
