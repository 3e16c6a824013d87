/** The tables of a study, read into the types of the numerics and written back from them. */
@NullMarked
package org.bed.knime.core.step.study;

import org.jspecify.annotations.NullMarked;
