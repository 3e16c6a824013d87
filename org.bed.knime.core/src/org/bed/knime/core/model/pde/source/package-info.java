/** What a sensor reads from the gaussian, rational or quartic source. */
@NullMarked
package org.bed.knime.core.model.pde.source;

import org.jspecify.annotations.NullMarked;
