/** The bed command: every step as a subcommand, with files for its tables and pictures. */
@NullMarked
package org.bed.knime.cli;

import org.jspecify.annotations.NullMarked;
