package org.bed.knime.core.plot.png;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.bed.knime.core.plot.Ink;

/** A PNG file as ImageIO reads it, which is independent of the encoder under test. */
public final class Pixels {
  private final BufferedImage image;

  public Pixels(byte[] png) {
    try {
      image = ImageIO.read(new ByteArrayInputStream(png));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  public int width() {
    return image.getWidth();
  }

  public int height() {
    return image.getHeight();
  }

  public int[] all() {
    int[] pixels = image.getRGB(0, 0, width(), height(), null, 0, width());
    Arrays.setAll(pixels, index -> pixels[index] & 0xffffff);
    return pixels;
  }

  /** How many pixels have exactly this colour. */
  public int count(Ink ink) {
    return (int) Arrays.stream(all()).filter(rgb -> rgb == ink.rgb()).count();
  }

  /** The median column and row of an ink's pixels, which a legend's sample barely moves. */
  public int[] middle(Ink ink) {
    int[] pixels = all();
    int[] found = IntStream.range(0, pixels.length).filter(at -> pixels[at] == ink.rgb()).toArray();
    int[] columns = Arrays.stream(found).map(at -> at % width()).sorted().toArray();
    return new int[] {columns[found.length / 2], found[found.length / 2] / width()};
  }

  /** The perceived lightness of a pixel, from 0 to 255. */
  public double lightness(int column, int row) {
    return lightness(image.getRGB(column, row));
  }

  static double lightness(int rgb) {
    return 0.2126 * ((rgb >> 16) & 0xff) + 0.7152 * ((rgb >> 8) & 0xff) + 0.0722 * (rgb & 0xff);
  }
}
