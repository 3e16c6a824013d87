/** JMH benchmarks of the tuned loops. */
@NullMarked
package org.bed.knime.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
