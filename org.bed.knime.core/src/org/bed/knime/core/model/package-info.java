/** The contract of a forward model, in plain arrays. */
@NullMarked
package org.bed.knime.core.model;

import org.jspecify.annotations.NullMarked;
