/** The node Forward PDE. */
@NullMarked
package org.bed.knime.nodes.forwardpde;

import org.jspecify.annotations.NullMarked;
