/** The HTML report: one page that holds a run's answer, pictures and tables. */
@NullMarked
package org.bed.knime.cli.report;

import org.jspecify.annotations.NullMarked;
