/** Steps: settings and tables in; tables, pictures and warnings out. */
@NullMarked
package org.bed.knime.core.step;

import org.jspecify.annotations.NullMarked;
