/** The PDE of a real site, and the three ways in which its readings are found. */
@NullMarked
package org.bed.knime.core.model.pde.site;

import org.jspecify.annotations.NullMarked;
