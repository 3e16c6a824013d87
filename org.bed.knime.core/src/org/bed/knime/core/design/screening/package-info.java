/** Quick scores that stand in for the information while many designs are compared. */
@NullMarked
package org.bed.knime.core.design.screening;

import org.jspecify.annotations.NullMarked;
