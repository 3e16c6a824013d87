package org.bed.knime.nodes.list;

import org.knime.node.parameters.widget.choices.Label;

/** The ways in which a dialog takes a prior. */
enum Distribution {
  @Label(
      value = "Anywhere in a range",
      description = "All values in the range are equally likely (uniform).")
  UNIFORM("uniform"),
  @Label(
      value = "Probably between two values",
      description = "A bell curve with 95% between the two (normal).")
  LIKELY("normal"),
  @Label(
      value = "Positive, probably between two values",
      description = "The same for a rate, an amount or anything else that is above 0 (lognormal).")
  LIKELY_POSITIVE("lognormal"),
  @Label(
      value = "Any order of magnitude in a range",
      description = "1 to 10 is as likely as 10 to 100 (loguniform). Both ends must be above 0.")
  LOGUNIFORM("loguniform"),
  @Label(
      value = "Around a best guess",
      description = "A bell curve, which can be cut off at either end (normal).")
  NORMAL("normal"),
  @Label(
      value = "Lognormal, by its logarithm",
      description = "The natural logarithm follows a bell curve.")
  LOGNORMAL("lognormal"),
  @Label(
      value = "Any angle",
      description =
          "A direction or a phase, whose lowest and highest values, such as 0 and 360, are the same point (angle).")
  ANGLE("angle"),
  @Label(
      value = "One of a few levels",
      description = "Rival mechanisms or places, which a formula compares with words (choice).")
  CHOICE("choice"),
  @Label(value = "Known", description = "One value, without uncertainty (fixed).")
  FIXED("fixed");

  /** What the priors table calls it. */
  final String word;

  Distribution(String word) {
    this.word = word;
  }
}
