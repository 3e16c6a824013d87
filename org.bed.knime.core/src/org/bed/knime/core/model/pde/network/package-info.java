/** What a sensor reads from the network's correction to the source, summed on a lattice. */
@NullMarked
package org.bed.knime.core.model.pde.network;

import org.jspecify.annotations.NullMarked;
