/** From runs of a dear simulator, in a table or on a server, to an emulator. */
@NullMarked
package org.bed.knime.core.step.emulator;

import org.jspecify.annotations.NullMarked;
