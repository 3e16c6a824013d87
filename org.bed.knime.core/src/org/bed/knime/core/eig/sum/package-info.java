/** The nested sum over outcomes and inner samples, with its bounds and error bars. */
@NullMarked
package org.bed.knime.core.eig.sum;

import org.jspecify.annotations.NullMarked;
