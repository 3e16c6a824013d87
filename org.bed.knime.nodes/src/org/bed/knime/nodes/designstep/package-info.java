/** The node Design Step. */
@NullMarked
package org.bed.knime.nodes.designstep;

import org.jspecify.annotations.NullMarked;
