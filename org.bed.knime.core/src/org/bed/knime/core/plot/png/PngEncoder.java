package org.bed.knime.core.plot.png;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes PNG files. ImageIO would scan for plug-ins, try every filter on every row and need a
 * working AWT, and flat figures gain nothing from any of that. In PictureBenchmark it takes about
 * four times as long.
 */
public final class PngEncoder {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  // 8 bits a channel, red-green-blue, and the only compression, filtering and order of rows.
  private static final byte[] FORMAT = {8, 2, 0, 0, 0};

  private PngEncoder() {}

  /** Encodes pixels, given as 0xRRGGBB row by row from the top. */
  public static byte[] encode(int[] pixels, int width) {
    int height = pixels.length / width;
    // Each row starts with its filter, which is 0 for none.
    byte[] rows = new byte[height * (1 + 3 * width)];
    for (int row = 0; row < height; row++) {
      copyRow(pixels, row * width, width, rows, row * (1 + 3 * width) + 1);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    chunk(file, "IHDR", ByteBuffer.allocate(13).putInt(width).putInt(height).put(FORMAT).array());
    chunk(file, "IDAT", deflate(rows));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static void copyRow(int[] pixels, int from, int width, byte[] rows, int to) {
    for (int column = 0; column < width; column++) {
      int pixel = pixels[from + column];
      rows[to + 3 * column] = (byte) (pixel >> 16);
      rows[to + 3 * column + 1] = (byte) (pixel >> 8);
      rows[to + 3 * column + 2] = (byte) pixel;
    }
  }

  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(3);
    deflater.setInput(bytes);
    deflater.finish();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      packed.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return packed.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
