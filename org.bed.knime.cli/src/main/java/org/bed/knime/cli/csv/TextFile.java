package org.bed.knime.cli.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.function.Consumer;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.SizeLimit;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, whichever encoding they are in. */
final class TextFile {
  static final String SHRINK = "Remove the rows and columns that are not needed.";
  private static final String SAVE_AS = "Save the table as \"CSV UTF-8\".";
  private static final char BYTE_ORDER_MARK = '\ufeff';
  private static final int COPIES_IN_MEMORY = 3;
  private static final int BLOCK = 1 << 16;

  private TextFile() {}

  /** The bytes of a file or a pipe, unless they are too many. */
  static byte[] read(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      checkSize(Files.size(file), file.toString());
      return Files.readAllBytes(file);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (byte[] block = pipe.readNBytes(BLOCK);
          block.length > 0;
          block = pipe.readNBytes(BLOCK)) {
        checkSize((long) bytes.size() + block.length, file.toString());
        bytes.writeBytes(block);
      }
      return bytes.toByteArray();
    }
  }

  /**
   * The text, with accents composed so that names match between files.
   *
   * @param codePage for bytes that are not Unicode; without one, Windows-1252 and a warning
   */
  static String decode(
      byte[] bytes, String place, @Nullable Charset codePage, Consumer<String> warnings) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          place, "this is a spreadsheet workbook or an archive, not a CSV file. " + SAVE_AS);
    }
    Charset marked = markedEncoding(bytes);
    Charset encoding = marked == null ? StandardCharsets.UTF_8 : marked;
    int fault = firstFault(bytes, encoding);
    boolean guessed = fault >= 0 && marked == null && codePage == null;
    if (fault >= 0 && marked == null && codePage != null) {
      encoding = codePage;
      fault = firstFault(bytes, encoding);
    }
    String faultPlace = fault < 0 ? place : lineOf(place, new String(bytes, 0, fault, encoding));
    if (fault >= 0 && !guessed) {
      throw new BadInputException(faultPlace, "the text is not valid " + encoding + ". " + SAVE_AS);
    }
    String text = new String(bytes, guessed ? Charset.forName("windows-1252") : encoding);
    int nul = text.indexOf(0);
    if (nul >= 0) {
      throw new BadInputException(
          lineOf(place, text.substring(0, nul)),
          "there is a NUL character, so the file is damaged or is not text. " + SAVE_AS);
    }
    if (guessed) {
      warnings.accept(
          faultPlace
              + ": the text is not UTF-8, so it was read in the encoding Windows-1252. Numbers are"
              + " not affected. If letters look wrong, name the code page with --encoding.");
    }
    if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
      text = text.substring(1);
    }
    // Most files are ASCII, and the normaliser is slow to start.
    boolean ascii =
        encoding.equals(StandardCharsets.UTF_8)
            && !guessed
            && text.length() == bytes.length - (marked == null ? 0 : 3);
    return ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private static void checkSize(long bytes, String place) {
    SizeLimit.FILE_BYTES.check(bytes, place, SHRINK);
    SizeLimit.checkMemory((double) bytes * COPIES_IN_MEMORY / Double.BYTES, place, SHRINK);
  }

  /** What a byte-order mark, or the zero bytes of UTF-16, say that the encoding is. */
  private static @Nullable Charset markedEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    if (bytes.length >= 4 && bytes[1] == 0 && bytes[3] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes.length >= 4 && bytes[0] == 0 && bytes[2] == 0 ? StandardCharsets.UTF_16BE : null;
  }

  /** The position of the first byte that the encoding does not allow, or -1. */
  private static int firstFault(byte[] bytes, Charset encoding) {
    CharsetDecoder decoder = encoding.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(Math.min(BLOCK, bytes.length + 2));
    CoderResult result = CoderResult.OVERFLOW;
    while (result.isOverflow()) {
      result = decoder.decode(input, discarded.clear(), true);
    }
    return result.isError() ? input.position() : -1;
  }

  private static String lineOf(String place, String textBefore) {
    return place + ", line " + (textBefore + ".").lines().count();
  }

  private static boolean startsWith(byte[] bytes, int... start) {
    for (int index = 0; index < start.length; index++) {
      if (index >= bytes.length || bytes[index] != (byte) start[index]) {
        return false;
      }
    }
    return true;
  }
}
