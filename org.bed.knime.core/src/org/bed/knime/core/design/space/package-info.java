/** What is permitted: the designs that the limits allow. */
@NullMarked
package org.bed.knime.core.design.space;

import org.jspecify.annotations.NullMarked;
