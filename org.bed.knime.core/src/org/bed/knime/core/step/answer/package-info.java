/** What a design is for and what it is worth, in the tables and words that the user reads. */
@NullMarked
package org.bed.knime.core.step.answer;

import org.jspecify.annotations.NullMarked;
