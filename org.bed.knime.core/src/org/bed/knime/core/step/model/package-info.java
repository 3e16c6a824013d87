/** The model table and the kinds of model that it can describe. */
@NullMarked
package org.bed.knime.core.step.model;

import org.jspecify.annotations.NullMarked;
