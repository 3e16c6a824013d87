/** What the equation is made of: the domain, the transport, the source and its correction. */
@NullMarked
package org.bed.knime.core.model.pde.equation;

import org.jspecify.annotations.NullMarked;
