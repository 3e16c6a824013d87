package org.bed.knime.core.model.external;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import org.bed.knime.core.run.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Replies on disk, in a folder for each server. A model appends to a new file of its own, so
 * several may share a folder without locks, and a kill can tear only a file's last record.
 *
 * <p>A record is the key, the count of numbers, the numbers, and a CRC-32 of all that. The streams
 * are not channels, which an interrupt would close.
 */
final class CacheFolder {
  private static final String ENDING = ".replies";
  private static final int HEAD_BYTES = 2 * Long.BYTES + Integer.BYTES;

  /** A larger count is damage, and must not be allocated. */
  private static final int MOST_NUMBERS = 1 << 24;

  private final Path folder;
  private final String place;
  private @Nullable OutputStream file;
  private boolean closed;

  CacheFolder(Path root, Endpoint endpoint) {
    this.folder = root.resolve(URLEncoder.encode(endpoint.url(), StandardCharsets.UTF_8));
    this.place = endpoint.place();
  }

  /** Makes the folder if need be, and hands over each file's records up to any damaged one. */
  void read(BiConsumer<RequestKey, double[]> receiver) throws InterruptedException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Files.createDirectories(folder), "*" + ENDING)) {
      for (Path path : files) {
        try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()))) {
          while (readRecord(in, receiver)) {
            if (Thread.interrupted()) {
              throw new InterruptedException();
            }
          }
        }
      }
    } catch (IOException failure) {
      throw fault("opened", failure);
    }
  }

  private static boolean readRecord(InputStream in, BiConsumer<RequestKey, double[]> receiver)
      throws IOException {
    ByteBuffer head = ByteBuffer.wrap(in.readNBytes(HEAD_BYTES));
    if (head.remaining() < HEAD_BYTES) {
      return false;
    }
    RequestKey key = new RequestKey(head.getLong(), head.getLong());
    int count = head.getInt();
    if (count < 0 || count > MOST_NUMBERS) {
      return false;
    }
    int length = count * Double.BYTES;
    ByteBuffer rest = ByteBuffer.wrap(in.readNBytes(length + Integer.BYTES));
    if (rest.remaining() < length + Integer.BYTES) {
      return false;
    }
    CRC32 check = new CRC32();
    check.update(head.array());
    check.update(rest.array(), 0, length);
    if (rest.getInt(length) != (int) check.getValue()) {
      return false;
    }
    double[] numbers = new double[count];
    rest.asDoubleBuffer().get(numbers);
    receiver.accept(key, numbers);
    return true;
  }

  /** Hands the record to the operating system at once, so that it outlives this process. */
  synchronized void append(RequestKey key, double[] numbers) {
    if (closed) {
      return;
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(HEAD_BYTES + numbers.length * Double.BYTES + Integer.BYTES);
    bytes.putLong(key.high()).putLong(key.low()).putInt(numbers.length);
    for (double number : numbers) {
      bytes.putDouble(number);
    }
    CRC32 check = new CRC32();
    check.update(bytes.array(), 0, bytes.position());
    bytes.putInt((int) check.getValue());
    try {
      if (file == null) {
        file = new FileOutputStream(folder.resolve(UUID.randomUUID() + ENDING).toFile());
      }
      file.write(bytes.array());
    } catch (IOException failure) {
      throw fault("written", failure);
    }
  }

  synchronized void close() {
    closed = true;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      throw fault("written", failure);
    }
  }

  private BadInputException fault(String action, IOException failure) {
    return new BadInputException(
        place,
        "the cache cannot be "
            + action
            + " ("
            + failure.getMessage()
            + "). Set cache to a folder that you can write to and that has room, or leave it"
            + " empty.");
  }
}
