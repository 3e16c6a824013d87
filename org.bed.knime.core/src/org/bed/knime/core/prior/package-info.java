/** What is known before any measurement, as a map from standard normals, and seeded sampling. */
@NullMarked
package org.bed.knime.core.prior;

import org.jspecify.annotations.NullMarked;
