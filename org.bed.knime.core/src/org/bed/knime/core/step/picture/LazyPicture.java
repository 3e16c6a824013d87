package org.bed.knime.core.step.picture;

import java.util.function.Supplier;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.step.Picture;
import org.jspecify.annotations.Nullable;

/** Draws a figure when it is first asked for, and keeps it for the file and the report alike. */
final class LazyPicture implements Picture {
  private final Supplier<Figure> figure;
  private byte @Nullable [] drawn;

  LazyPicture(Supplier<Figure> figure) {
    this.figure = figure;
  }

  @Override
  public synchronized byte[] png() {
    if (drawn == null) {
      drawn = figure.get().png();
    }
    return drawn.clone();
  }
}
