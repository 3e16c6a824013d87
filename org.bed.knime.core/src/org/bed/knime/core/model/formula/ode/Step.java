package org.bed.knime.core.model.formula.ode;

/**
 * One step of a method, as a node for each component. At the share θ of the step, a component is y
 * + θ·(c₀ + (1 − θ)·(c₁ + θ·(c₂ + (1 − θ)·c₃))).
 *
 * @param values the components at its end
 * @param rates their rates there
 * @param errors the estimate of its error
 * @param curve the coefficients c₀ to c₃
 * @param strain the square of the step's length times the fastest rate of decay, or the constant 0
 *     if the method is not limited by that
 * @param order the power of the length with which the estimate grows
 */
record Step(int[] values, int[] rates, int[] errors, int[][] curve, int strain, int order) {}
