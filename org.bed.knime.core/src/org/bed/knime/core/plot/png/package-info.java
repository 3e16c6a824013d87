/** Draws a figure as a PNG file, without a screen. */
@NullMarked
package org.bed.knime.core.plot.png;

import org.jspecify.annotations.NullMarked;
