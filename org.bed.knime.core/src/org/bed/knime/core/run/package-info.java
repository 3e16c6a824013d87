/**
 * How a running computation talks to its caller: progress, warnings, cancellation and bad input.
 */
@NullMarked
package org.bed.knime.core.run;

import org.jspecify.annotations.NullMarked;
