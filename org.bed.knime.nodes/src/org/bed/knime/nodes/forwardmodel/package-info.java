/** The node Forward Model. */
@NullMarked
package org.bed.knime.nodes.forwardmodel;

import org.jspecify.annotations.NullMarked;
