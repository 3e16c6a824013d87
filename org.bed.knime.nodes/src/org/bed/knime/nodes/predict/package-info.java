/** The node Predict. */
@NullMarked
package org.bed.knime.nodes.predict;

import org.jspecify.annotations.NullMarked;
