package org.bed.knime.core.plot;

import java.util.function.Consumer;

/**
 * One thing in a panel.
 *
 * @param look how the legend shows it
 * @param x the values that the horizontal axis should hold
 * @param y the values that the vertical axis should hold
 * @param painter draws it, once the axes are settled
 */
record Layer(Look look, double[] x, double[] y, Consumer<Canvas> painter) {}
