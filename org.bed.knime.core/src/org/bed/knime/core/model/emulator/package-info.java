/**
 * A quick stand-in for a dear simulator, fitted to its runs: principal components over the readings
 * and a Gaussian process over the parameters (Higdon et al. 2008), with a cross-validated error.
 */
@NullMarked
package org.bed.knime.core.model.emulator;

import org.jspecify.annotations.NullMarked;
