/** What a design is for, and what it is worth for that. */
@NullMarked
package org.bed.knime.core.goal;

import org.jspecify.annotations.NullMarked;
