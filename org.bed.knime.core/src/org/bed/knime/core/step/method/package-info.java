/** The steps that spell the method out, with tables flowing between them. */
@NullMarked
package org.bed.knime.core.step.method;

import org.jspecify.annotations.NullMarked;
