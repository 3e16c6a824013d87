package org.bed.knime.core.model.external;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.bed.knime.core.run.Monitor;

/** Answers each request for numbers from memory if it can, and otherwise asks the server once. */
final class Evaluations {

  /** A simulator that works in even a tenth of its runs fails this often once in 850. */
  private static final int FAILURES_TO_GIVE_UP = 64;

  /** If so many runs fail on every try and none recovers, the failures are the model's own. */
  private static final int FAILURES_TO_BELIEVE = 8;

  /** What a key, an outcome and the map's entry take beside the numbers. */
  private static final int BYTES_PER_ENTRY = 120;

  /** Replies may fill one part in this many of the heap, which leaves room for the job. */
  private static final int HEAP_SHARE = 4;

  private final Endpoint endpoint;
  private final HttpConnection server;
  private final Spending spending;
  private final Optional<CacheFolder> cache;
  private final Map<RequestKey, Outcome> known = new ConcurrentHashMap<>();
  private final Map<RequestKey, CountDownLatch> open = new ConcurrentHashMap<>();
  private final AtomicLong room = new AtomicLong(Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  private final AtomicBoolean warned = new AtomicBoolean();
  private final AtomicInteger failures = new AtomicInteger();
  private final AtomicInteger failedAgain = new AtomicInteger();
  private volatile boolean hasWorked;
  private volatile boolean hasRecovered;

  Evaluations(
      Endpoint endpoint, HttpConnection server, Spending spending, Optional<CacheFolder> cache) {
    this.spending = spending;
    this.endpoint = endpoint;
    this.server = server;
    this.cache = cache;
  }

  /** Takes in what earlier runs left in the cache. */
  void load() throws InterruptedException {
    if (cache.isPresent()) {
      cache.get().read((key, numbers) -> remember(key, new Outcome(numbers, "")));
    }
  }

  Outcome get(Request request) throws InterruptedException {
    RequestKey key = RequestKey.of(request);
    CountDownLatch mine = new CountDownLatch(1);
    for (CountDownLatch other = open.putIfAbsent(key, mine);
        other != null;
        other = open.putIfAbsent(key, mine)) {
      other.await();
    }
    try {
      Outcome outcome = known.get(key);
      boolean fresh = outcome == null || outcome.numbers().length != request.numbers();
      if (outcome == null || fresh) {
        outcome = ask(request);
        remember(key, outcome);
        // An exception may be the cluster's rather than the model's, so a later run asks again.
        if (outcome.failure().isEmpty() && cache.isPresent()) {
          cache.get().append(key, outcome.numbers());
        }
      }
      if (!hasWorked && request.isEvaluation()) {
        giveUpIfNothingWorks(outcome, fresh);
      }
      return outcome;
    } finally {
      open.remove(key);
      mine.countDown();
    }
  }

  void warnIfFull(Monitor monitor) {
    if (room.get() < 0 && !warned.getAndSet(true)) {
      monitor.warn(
          "The external model's replies have filled a quarter of Java's memory, so some runs may be"
              + " repeated. Raise -Xmx, or use an emptier cache folder.");
    }
  }

  void close() {
    cache.ifPresent(CacheFolder::close);
  }

  private void remember(RequestKey key, Outcome outcome) {
    long bytes =
        BYTES_PER_ENTRY
            + (long) Double.BYTES * outcome.numbers().length
            + outcome.failure().length();
    if (room.addAndGet(-bytes) >= 0) {
      known.put(key, outcome);
    }
  }

  /** A balancer answers for a job that died just as a server does for a model that threw. */
  private Reply askUntilItWorks(Request request) throws InterruptedException {
    Reply reply = server.ask(request);
    for (int retry = 0; reply.status() == Reply.MODEL_FAILED; retry++) {
      boolean worthIt = hasRecovered || failedAgain.get() < FAILURES_TO_BELIEVE;
      if (retry == endpoint.retries() || !worthIt || !spending.spare()) {
        failedAgain.incrementAndGet();
        break;
      }
      HttpConnection.pause(retry);
      reply = server.ask(request);
      if (reply.status() == Reply.OK) {
        hasRecovered = true;
      }
    }
    return reply;
  }

  private Outcome ask(Request request) throws InterruptedException {
    Reply reply = askUntilItWorks(request);
    if (reply.status() == Reply.MODEL_FAILED) {
      String advice =
          request.isEvaluation()
              ? " (if a cluster's job died, mend that and keep the priors)"
              : " (to do without it, set derivatives to differences)";
      return Outcome.failed(
          request.numbers(),
          "the server answered " + request.path() + " with " + reply.describe() + advice);
    }
    Json output = reply.json().field("output");
    List<Json> vectors = request.isEvaluation() ? output.items() : List.of(output);
    Optional<double[]> numbers =
        reply.status() == Reply.OK && vectors.size() == 1
            ? vectors.get(0).numbers().filter(found -> found.length == request.numbers())
            : Optional.empty();
    if (numbers.isEmpty()) {
      throw server.unexpected(request, reply, "an output of length " + request.numbers());
    }
    return new Outcome(numbers.get(), "");
  }

  /** Spares the user thousands of slow runs of a simulator that is simply broken. */
  private void giveUpIfNothingWorks(Outcome outcome, boolean fresh) {
    if (Arrays.stream(outcome.numbers()).anyMatch(Double::isFinite)) {
      hasWorked = true;
    } else if (fresh
        && failures.incrementAndGet() >= FAILURES_TO_GIVE_UP + endpoint.concurrency()) {
      throw endpoint.fault(
          "failed in all of its first "
              + FAILURES_TO_GIVE_UP
              + " runs or more; in the last, "
              + outcome.explanation()
              + ". Read its log, and check the priors and the order of parameters and variables.");
    }
  }
}
