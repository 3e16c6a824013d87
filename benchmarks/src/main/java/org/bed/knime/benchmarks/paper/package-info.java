/** The results of Yang, Dong and Wu's paper, reproduced, with the methods that it compares with. */
@NullMarked
package org.bed.knime.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
