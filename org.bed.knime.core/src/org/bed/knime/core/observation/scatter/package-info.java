/** The distributions of readings for one set of parameters, singly and together. */
@NullMarked
package org.bed.knime.core.observation.scatter;

import org.jspecify.annotations.NullMarked;
