/** What an emulator loses, and whether it owns up to it. */
@NullMarked
package org.bed.knime.benchmarks.emulator;

import org.jspecify.annotations.NullMarked;
