package org.bed.knime.core.model.external;

import java.util.Locale;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.support.Numbers;

/** Counts requests against the most that are allowed, and warns when they will take hours. */
public final class Spending {
  private static final double HOUR_NANOS = 3.6e12;

  /** The first replies include the server's start, so the pace is judged after so many. */
  private static final int REPLIES_TO_JUDGE = 8;

  /** Or after half a minute of them, when the start no longer matters. */
  private static final long NANOS_TO_JUDGE = 30_000_000_000L;

  private final Endpoint endpoint;
  private final int most;
  private Monitor monitor = Monitor.SILENT;
  private long reserved;
  private long expected;
  private long replies;
  private long waited;
  private boolean warned;

  /**
   * Nothing spent so far.
   *
   * @param most the most requests; 0 for any number
   */
  public Spending(Endpoint endpoint, int most) {
    this.endpoint = endpoint;
    this.most = most;
  }

  /** Whether there is a limit. */
  public boolean isLimited() {
    return most > 0;
  }

  /** The requests so far, whether the server or the cache has answered them. */
  public synchronized long used() {
    return reserved;
  }

  /** The requests that may still be made. */
  public synchronized long left() {
    return isLimited() ? most - reserved : Long.MAX_VALUE;
  }

  /** Notes how many requests a job will make, and the job's own monitor, which trial work lacks. */
  public synchronized void expect(long requests, Monitor job) {
    monitor = job;
    expected = requests;
  }

  synchronized void reserve(int requests) {
    if (requests > left()) {
      throw new BadInputException(
          endpoint.place(),
          "this takes "
              + (reserved + requests)
              + " requests, but max_runs is "
              + most
              + ". Only a step that is given priors can put an emulator in the simulator's place."
              + " Ask for fewer runs, or raise max_runs.");
    }
    reserved += requests;
  }

  /** Takes one more request, if one is left. */
  synchronized boolean spare() {
    boolean any = left() > 0;
    reserved += any ? 1 : 0;
    return any;
  }

  /** Notes how long one reply took. */
  synchronized void replied(long nanos) {
    replies++;
    waited += nanos;
    // A job that has outrun its forecast is, at a guess, halfway through.
    long requests =
        expected == 0 || reserved <= expected ? Math.max(expected, reserved) : 2 * reserved;
    double hours = (double) waited / replies * requests / endpoint.concurrency() / HOUR_NANOS;
    if (!warned && hours > 1 && (replies >= REPLIES_TO_JUDGE || waited > NANOS_TO_JUDGE)) {
      warned = true;
      monitor.warn(
          String.format(
              Locale.ROOT,
              "A request to the simulator takes %s s, so about %,d of them, %d at a time, take %s"
                  + " hours. %s",
              Numbers.brief(waited / 1e9 / replies, 2),
              requests,
              endpoint.concurrency(),
              Numbers.brief(hours, 2),
              isLimited()
                  ? "Set cache, so that no run is lost if the job stops."
                  : "Set max_runs to make do with a few hundred."));
    }
  }
}
