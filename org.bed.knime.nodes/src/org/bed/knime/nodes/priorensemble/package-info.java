/** The node Prior Ensemble. */
@NullMarked
package org.bed.knime.nodes.priorensemble;

import org.jspecify.annotations.NullMarked;
