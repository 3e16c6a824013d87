/** Draws figures without a screen: plain arrays in, PNG files out. */
@NullMarked
package org.bed.knime.core.plot;

import org.jspecify.annotations.NullMarked;
