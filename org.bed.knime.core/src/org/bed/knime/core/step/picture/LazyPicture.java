package org.bed.knime.core.step.picture;

import java.util.function.Supplier;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.png.Png;
import org.bed.knime.core.step.Picture;
import org.jspecify.annotations.Nullable;

/** Works a figure out when it is first asked for, and keeps it for the file and the page alike. */
public final class LazyPicture implements Picture {
  private final Supplier<Figure> source;
  private @Nullable Figure figure;

  private LazyPicture(Supplier<Figure> source) {
    this.source = source;
  }

  /** The picture of a figure. */
  public static LazyPicture of(Supplier<Figure> figure) {
    return new LazyPicture(figure);
  }

  /** A picture that needs work before it can even be chosen, such as runs of the model. */
  public static LazyPicture after(Supplier<LazyPicture> work) {
    return of(() -> work.get().figure());
  }

  /** What the picture shows. */
  public synchronized Figure figure() {
    if (figure == null) {
      figure = source.get();
    }
    return figure;
  }

  @Override
  public byte[] png() {
    return Png.of(figure());
  }
}
