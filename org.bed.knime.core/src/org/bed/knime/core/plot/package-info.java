/** Describes figures as plain data, which can then be drawn as a PNG file or on a page. */
@NullMarked
package org.bed.knime.core.plot;

import org.jspecify.annotations.NullMarked;
