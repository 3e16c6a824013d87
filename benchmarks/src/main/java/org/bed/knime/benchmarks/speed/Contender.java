package org.bed.knime.benchmarks.speed;

/** A program that estimates the information of a reference study, and stays warm in between. */
interface Contender extends AutoCloseable {
  /** The name and version. */
  String description();

  Answer estimate(Request request);

  @Override
  default void close() {}
}
