package org.bed.knime.core.step;

/**
 * A table or a picture that a step reads or writes.
 *
 * @param name the lasting name, which is also the file's name without its ending
 * @param optional whether an input may be left out
 * @param description what it holds, in a sentence or two
 */
public record Port(String name, boolean optional, String description) {
  /** An output, or an input that must be given. */
  public static Port of(String name, String description) {
    return new Port(name, false, description);
  }

  /** This input, for a step that can do without it. */
  public Port asOptional() {
    return new Port(name, true, description);
  }
}
