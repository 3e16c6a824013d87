/** The node Pooled EKI. */
@NullMarked
package org.bed.knime.nodes.pooledeki;

import org.jspecify.annotations.NullMarked;
