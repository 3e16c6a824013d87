package org.bed.knime.core.model.pde;

/** A member's numbers are so extreme that no affordable resolution would do. Its run fails. */
final class UnresolvedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnresolvedException() {
    super(
        "the wind is too strong for so little diffusion and so narrow a source, or the growth is"
            + " too fast (check the units of diffusivity, decay, width and the wind)",
        null,
        false,
        false);
  }
}
