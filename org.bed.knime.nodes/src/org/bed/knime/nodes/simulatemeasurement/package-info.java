/** The node Simulate Measurement. */
@NullMarked
package org.bed.knime.nodes.simulatemeasurement;

import org.jspecify.annotations.NullMarked;
