package org.bed.knime.benchmarks.speed;

import java.io.UncheckedIOException;
import java.util.Optional;
import org.bed.knime.benchmarks.StudyFolder;
import org.bed.knime.core.support.Numbers;

/** The gradient at the paper's size: 5,000 outer and 5,000 inner samples, and three groups. */
final class PaperGradient {
  static final Request REQUEST = new Request("eig-network", "groups=3", 5000, 5000, 1, 1);

  private static final String ANSWERS =
      "| paper-size gradient by | EIG | by x | by y |\n|---|---|---|---|";
  private static final int ROUNDS = 7;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private PaperGradient() {}

  /** A product whose code for this job has been compiled. */
  static Product warmProduct() {
    Product product = new Product();
    Timing.warmUp(5, () -> product.estimate(REQUEST));
    return product;
  }

  static void againstNumPy(Findings findings) {
    Product product = warmProduct();
    String warm = "Paper-size gradient, warm, one thread";
    String whole = "Paper-size gradient, whole process";
    Runnable ours = () -> product.estimate(REQUEST);
    Runnable ourProcess = () -> asProcess("");
    ourProcess.run();
    Optional<Contender> started = Script.NUMPY.start();
    if (started.isEmpty()) {
      findings.add(Row.alone(warm, Timing.inTurns(ROUNDS, ours)[0], Script.NUMPY));
      findings.add(Row.alone(whole, Timing.inTurns(ROUNDS, ourProcess)[0], Script.NUMPY));
      return;
    }
    try (Contender numpy = started.get()) {
      describe(product, findings);
      describe(numpy, findings);
      double[] times = Timing.inTurns(ROUNDS, ours, () -> numpy.estimate(REQUEST));
      findings.add(Row.ratio(warm, times[0], "float32 NumPy", times[1]));
    }
    double[] times =
        Timing.inTurns(ROUNDS, ourProcess, () -> numpyProcess(1), () -> numpyProcess(CORES));
    findings.add(Row.ratio(whole, times[0], "float32 NumPy on one thread", times[1]));
    findings.add(Row.ratio(whole, times[0], "float32 NumPy on all cores", times[2]));
  }

  static void onTwoThreads(Findings findings) {
    Product product = warmProduct();
    Runnable two = () -> product.estimate(REQUEST.withThreads(2));
    Timing.warmUp(1, two);
    double[] times = Timing.inTurns(3 * ROUNDS, two, () -> product.estimate(REQUEST));
    findings.add(
        Row.ratio("Paper-size gradient, warm, two threads", times[0], "one thread", times[1]));
  }

  static void inSmallHeap(Findings findings) {
    asProcess("");
    String work = "Paper-size gradient, whole process, `-Xmx256m`";
    try {
      double seconds = Timing.inTurns(3, () -> asProcess("-Xmx256m"))[0];
      findings.add(Row.of(work, seconds));
    } catch (UncheckedIOException failure) {
      System.err.println(failure.getMessage());
      findings.add(new Row(work, "fails", "", ""));
    }
  }

  private static void asProcess(String javaOptions) {
    Timing.bed(
        javaOptions,
        "eig",
        StudyFolder.REFERENCES.resolve(REQUEST.study()).toString(),
        "--outer=" + REQUEST.outer(),
        "--inner=" + REQUEST.inner(),
        "--" + REQUEST.method());
  }

  private static void numpyProcess(int threads) {
    try (Contender numpy = Script.NUMPY.start().orElseThrow()) {
      numpy.estimate(REQUEST.withThreads(threads));
    }
  }

  private static void describe(Contender contender, Findings findings) {
    Answer answer = contender.estimate(REQUEST);
    findings.add(
        ANSWERS,
        Row.line(
            contender.description(),
            Numbers.brief(answer.eig(), 3),
            Numbers.brief(answer.gradient()[0], 3),
            Numbers.brief(answer.gradient()[1], 2)));
  }
}
