package org.bed.knime.core.model.external;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Collects a reply's text, which is empty if it grows past a size. It also keeps a deadline,
 * because the client's own time-out ends with the headers.
 */
final class LimitedBody implements BodySubscriber<Optional<String>> {
  private final long mostBytes;
  private final long deadline;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<Optional<String>> text = new CompletableFuture<>();
  private final CompletableFuture<Optional<String>> body = new CompletableFuture<>();

  /** The deadline is on the clock of {@link System#nanoTime}. */
  LimitedBody(long mostBytes, long deadline) {
    this.mostBytes = mostBytes;
    this.deadline = deadline;
  }

  @Override
  public CompletionStage<Optional<String>> getBody() {
    return body;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Every outcome is passed on to the body.
  public void onSubscribe(Subscription subscription) {
    text.orTimeout(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
        .whenComplete(
            (result, failure) -> {
              if (failure == null) {
                body.complete(result);
              } else {
                body.completeExceptionally(
                    failure instanceof TimeoutException
                        ? new HttpTimeoutException("the reply did not end")
                        : failure);
              }
              if (failure != null || result.isEmpty()) {
                subscription.cancel();
              }
            });
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    for (ByteBuffer buffer : buffers) {
      if ((long) bytes.size() + buffer.remaining() > mostBytes) {
        text.complete(Optional.empty());
        return;
      }
      byte[] piece = new byte[buffer.remaining()];
      buffer.get(piece);
      bytes.writeBytes(piece);
    }
  }

  @Override
  public void onError(Throwable failure) {
    text.completeExceptionally(failure);
  }

  @Override
  public void onComplete() {
    text.complete(Optional.of(bytes.toString(StandardCharsets.UTF_8)));
  }
}
