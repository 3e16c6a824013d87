/** The node Design Campaign. */
@NullMarked
package org.bed.knime.nodes.designcampaign;

import org.jspecify.annotations.NullMarked;
