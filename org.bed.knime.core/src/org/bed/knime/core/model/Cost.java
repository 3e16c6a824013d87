package org.bed.knime.core.model;

/** What a model's run takes, which decides whether an optional extra, such as a map, is made. */
public enum Cost {
  /** Arithmetic alone: millions of runs take seconds. */
  ARITHMETIC,
  /** Solves of a PDE, which many runs may share. {@link ForwardModel#pdeSolves} counts them. */
  SOLVES,
  /** A request to the user's simulator, which may take hours. */
  REQUESTS
}
