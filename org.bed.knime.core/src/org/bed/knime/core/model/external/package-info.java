/** A forward model that is the user's own simulator, behind a UM-Bridge 1.0 server. */
@NullMarked
package org.bed.knime.core.model.external;

import org.jspecify.annotations.NullMarked;
