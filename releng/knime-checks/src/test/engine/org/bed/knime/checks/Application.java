package org.bed.knime.checks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.knime.core.node.KNIMEConstants;

/** Runs the named checks, or all but the timing, inside KNIME. */
public final class Application implements IApplication, TestExecutionListener {
  static final Path ROOT = Path.of(System.getProperty("bed.root"));

  private static final List<String> USUAL =
      List.of(
          "Linkage",
          "Dialog",
          "Table",
          "Ports",
          "Runs",
          "Execution",
          "External",
          "Loop",
          "Names",
          "Site",
          "View",
          "Workflow",
          "Released",
          "Tutorial");

  private Duration spent = Duration.ZERO;

  @Override
  public Object start(IApplicationContext context) throws Exception {
    List<String> arguments =
        List.of((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
    System.out.println("KNIME " + KNIMEConstants.VERSION + " on Java " + Runtime.version());
    Log.start();
    if (arguments.equals(List.of("--write-examples"))) {
      StudyExamples.write();
      MethodExamples.write();
      LabExamples.write();
      QuestionExamples.write();
      RunExamples.write();
      return EXIT_OK;
    }
    if (arguments.equals(List.of("--record-release"))) {
      ReleasedCheck.record();
      return EXIT_OK;
    }
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    for (String name : arguments.isEmpty() ? USUAL : arguments) {
      request.selectors(
          DiscoverySelectors.selectClass(getClass().getPackageName() + "." + name + "Check"));
    }
    SummaryGeneratingListener counts = new SummaryGeneratingListener();
    LauncherFactory.create().execute(request.build(), this, counts);
    TestExecutionSummary summary = counts.getSummary();
    System.out.printf(
        "Checks inside KNIME: %d passed, %d failed.%n",
        summary.getTestsSucceededCount(), summary.getTotalFailureCount());
    return summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0
        ? EXIT_OK
        : 1;
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    if (isCheck(test)) {
      spent = processorTime();
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static boolean isCheck(TestIdentifier test) {
    return test.getSource().orElse(null) instanceof ClassSource;
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (isCheck(test)) {
      System.out.printf(
          "%s took %d s of processor time.%n",
          test.getDisplayName(), processorTime().minus(spent).toSeconds());
    }
    result
        .getThrowable()
        .ifPresent(
            fault -> {
              System.out.println(
                  "FAILED "
                      + test.getLegacyReportingName()
                      + " "
                      + test.getDisplayName()
                      + ": "
                      + fault);
              if (!(fault instanceof AssertionError)) {
                fault.printStackTrace(System.out);
              }
            });
  }

  @Override
  public void stop() {}
}
