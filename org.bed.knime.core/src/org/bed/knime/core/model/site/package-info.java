/** What the PDE and the plume have in common: the sources of a site, and their numbers. */
@NullMarked
package org.bed.knime.core.model.site;

import org.jspecify.annotations.NullMarked;
