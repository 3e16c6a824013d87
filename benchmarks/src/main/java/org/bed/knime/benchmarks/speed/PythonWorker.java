package org.bed.knime.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;

/** A process that answers requests in the way that {@code worker.py} describes. */
final class PythonWorker implements Contender {
  private final Process process;
  private final BufferedReader replies;
  private final Writer requests;
  private final String description;

  private PythonWorker(Process process, BufferedReader replies, String description) {
    this.process = process;
    this.replies = replies;
    this.requests = process.outputWriter(StandardCharsets.UTF_8);
    this.description = description;
  }

  /** Starts a Python program on one thread. */
  static Process process(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    for (String library : List.of("OMP", "OPENBLAS", "MKL", "NUMBA")) {
      environment.put(library + "_NUM_THREADS", "1");
    }
    // Otherwise glibc hands every large array back to the kernel, and the page faults make the
    // peers several times slower.
    environment.put("MALLOC_MMAP_THRESHOLD_", Long.toString(32L << 20));
    environment.put("MALLOC_TRIM_THRESHOLD_", Long.toString(4L << 30));
    return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  /** Empty if the command cannot start, or ends before it has named itself. */
  static Optional<Contender> start(List<String> command) {
    try {
      Process process = process(command);
      BufferedReader replies = process.inputReader(StandardCharsets.UTF_8);
      return Optional.ofNullable(replies.readLine())
          .map(description -> new PythonWorker(process, replies, description));
    } catch (IOException missing) {
      System.err.println(missing.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Answer estimate(Request request) {
    try {
      requests.write(
          String.format(
              Locale.ROOT,
              "%s %s %d %d %d %d%n",
              StudyFolder.REFERENCES.resolve(request.study()),
              request.method(),
              request.outer(),
              request.inner(),
              request.seed(),
              request.threads()));
      requests.flush();
      String reply = replies.readLine();
      if (reply == null) {
        throw new IOException(description + " ended instead of answering " + request + ".");
      }
      double[] numbers = Arrays.stream(reply.split(" ")).mapToDouble(Numbers::parse).toArray();
      return new Answer(
          numbers[0], numbers[1], numbers[2], Arrays.copyOfRange(numbers, 3, numbers.length));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
