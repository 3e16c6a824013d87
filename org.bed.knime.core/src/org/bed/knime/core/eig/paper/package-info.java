/** The weights as published, which take the Kalman ensemble for the pooled posterior. */
@NullMarked
package org.bed.knime.core.eig.paper;

import org.jspecify.annotations.NullMarked;
