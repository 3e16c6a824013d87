package org.bed.knime.core.prior;

/** An uncertain number. */
public record Parameter(String name, Marginal marginal, Role role) {}
