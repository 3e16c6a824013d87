/** The node Calibrate Discrepancy. */
@NullMarked
package org.bed.knime.nodes.calibratediscrepancy;

import org.jspecify.annotations.NullMarked;
