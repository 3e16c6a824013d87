package org.bed.knime.core.model.formula.ode;

import java.util.function.ToIntFunction;

/**
 * One step of a method, as a node for each component. At the share θ of the step, a component is c₀
 * + θ·(c₁ + (1 − θ)·(c₂ + θ·(c₃ + (1 − θ)·c₄))).
 *
 * @param values the components at its end
 * @param rates their rates there
 * @param errors the estimate of its error
 * @param curve the coefficients c₀ to c₄
 * @param strain given a weight for each component, the node that is above 1 if the step is about as
 *     long as the method's stability allows
 * @param excess a further error of the whole step, in units of the tolerance
 * @param order the power of the length with which the estimate grows
 */
record Step(
    int[] values,
    int[] rates,
    int[] errors,
    int[][] curve,
    ToIntFunction<int[]> strain,
    int excess,
    int order) {}
