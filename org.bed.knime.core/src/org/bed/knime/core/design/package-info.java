/** What designs are worth: the objective of a search, and maps of it. */
@NullMarked
package org.bed.knime.core.design;

import org.jspecify.annotations.NullMarked;
