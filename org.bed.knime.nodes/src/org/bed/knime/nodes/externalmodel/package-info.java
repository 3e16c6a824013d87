/** The node External Model. */
@NullMarked
package org.bed.knime.nodes.externalmodel;

import org.jspecify.annotations.NullMarked;
