/** Threads, names, numbers and size limits, shared by all layers. */
@NullMarked
package org.bed.knime.core.support;

import org.jspecify.annotations.NullMarked;
