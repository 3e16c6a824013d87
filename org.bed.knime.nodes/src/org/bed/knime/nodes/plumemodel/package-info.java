/** The node Plume Model. */
@NullMarked
package org.bed.knime.nodes.plumemodel;

import org.jspecify.annotations.NullMarked;
