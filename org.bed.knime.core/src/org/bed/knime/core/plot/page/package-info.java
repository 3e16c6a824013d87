/** Puts a figure on a web page, where ECharts draws it. */
@NullMarked
package org.bed.knime.core.plot.page;

import org.jspecify.annotations.NullMarked;
