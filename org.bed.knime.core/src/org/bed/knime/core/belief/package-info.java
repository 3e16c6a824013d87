/** What is known after measurements, with the error parameters integrated out. */
@NullMarked
package org.bed.knime.core.belief;

import org.jspecify.annotations.NullMarked;
