package org.bed.knime.core.step.picture;

import org.bed.knime.core.plot.Figure;

/** What a picture port shows when there is nothing to draw. */
public final class MessagePicture {
  private MessagePicture() {}

  /** A picture of a sentence or two that say why. */
  public static LazyPicture of(String message) {
    return LazyPicture.of(() -> Figure.message(Charts.NOTHING, message));
  }
}
