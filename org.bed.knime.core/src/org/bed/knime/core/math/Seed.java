package org.bed.knime.core.math;

import java.util.SplittableRandom;

/**
 * The origin of a random stream. Each piece of work derives its own seed by name or number, so no
 * result depends on which thread ran first.
 */
public record Seed(long value) {
  /** The seed of a named piece of work. */
  public Seed child(String name) {
    return child(((long) name.hashCode() << 32) | 0xffffffffL);
  }

  /** The seed of a numbered piece of work. */
  public Seed child(long index) {
    return new Seed(new SplittableRandom(random().nextLong() + index).nextLong());
  }

  /** The stream, from its start. */
  public SplittableRandom random() {
    return new SplittableRandom(value);
  }
}
