/** The parts of dialogs that several nodes share. */
@NullMarked
package org.bed.knime.nodes.dialog;

import org.jspecify.annotations.NullMarked;
