/** The samples that an estimate is made from, and its result. */
@NullMarked
package org.bed.knime.core.eig.sample;

import org.jspecify.annotations.NullMarked;
