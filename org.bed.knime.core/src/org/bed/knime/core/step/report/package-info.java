/** The parts of the report page that are not figures. */
@NullMarked
package org.bed.knime.core.step.report;

import org.jspecify.annotations.NullMarked;
