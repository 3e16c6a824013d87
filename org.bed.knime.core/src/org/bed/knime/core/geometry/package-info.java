/** The shapes of a site, and where they let a sensor stand. */
@NullMarked
package org.bed.knime.core.geometry;

import org.jspecify.annotations.NullMarked;
