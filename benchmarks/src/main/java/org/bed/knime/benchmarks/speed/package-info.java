/** Whole jobs, timed beside their baselines and the peers. See docs/speed.md. */
@NullMarked
package org.bed.knime.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
