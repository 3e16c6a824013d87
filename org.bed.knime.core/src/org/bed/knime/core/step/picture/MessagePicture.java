package org.bed.knime.core.step.picture;

import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.step.Picture;

/** What a picture port shows when there is nothing to draw. */
public final class MessagePicture {
  private MessagePicture() {}

  /** A picture of a sentence or two that say why. */
  public static Picture of(String message) {
    return new LazyPicture(() -> Figure.message(Charts.NOTHING, message));
  }
}
