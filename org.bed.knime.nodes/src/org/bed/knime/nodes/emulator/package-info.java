/** The node Emulator. */
@NullMarked
package org.bed.knime.nodes.emulator;

import org.jspecify.annotations.NullMarked;
