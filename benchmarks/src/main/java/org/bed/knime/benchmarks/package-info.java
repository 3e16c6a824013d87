/** What the studies of speed, of accuracy and of the paper's results share. */
@NullMarked
package org.bed.knime.benchmarks;

import org.jspecify.annotations.NullMarked;
