/** What a user must be told about a belief: what its residuals and its shape give away. */
@NullMarked
package org.bed.knime.core.belief.review;

import org.jspecify.annotations.NullMarked;
