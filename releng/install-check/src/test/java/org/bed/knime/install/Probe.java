package org.bed.knime.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Inputs;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.step.Step;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.step.Steps;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** A bundle that uses the installed core as the nodes do, and leaves what it got in files. */
public final class Probe implements BundleActivator {
  private static final Inputs LINE =
      Inputs.of(
          Map.of(
              "model",
              table(
                  column("setting", "kind", "formula", "noise_sd"),
                  column("value", "formula", "a*erf(3*x)", "0.5")),
              "priors",
              table(
                  column("parameter", "a"),
                  column("distribution", "normal"),
                  column("mean", "0"),
                  column("sd", "1")),
              "design",
              table(column("x", "1")),
              "measurements",
              table(column("x", "1"), column("value", "0.3"))));

  @Override
  public void start(BundleContext context) throws Exception {
    try {
      probe(Path.of(context.getProperty("probe.results")));
    } finally {
      // Without an application, Equinox runs until it is told to stop.
      context.getBundle(0).stop();
    }
  }

  private static void probe(Path results) throws Exception {
    Bundle core = FrameworkUtil.getBundle(Steps.class);
    // The one embedded library that the jobs below do not reach.
    core.loadClass("com.fasterxml.jackson.core.JsonFactory");
    Files.writeString(
        results.resolve("location"),
        Steps.class.getProtectionDomain().getCodeSource().getLocation().toString());
    Files.writeString(results.resolve("eig"), run("eig").table("estimate").require("eig").text(0));
    Files.write(results.resolve("belief.png"), run("belief").pictures().get("belief").png());
  }

  @Override
  public void stop(BundleContext context) {}

  private static StepResult run(String command) {
    Step step = Steps.named(command);
    return step.run(LINE, Settings.of(step.info().settings(), Map.of()), Monitor.SILENT);
  }

  private static Table table(Column... columns) {
    return Table.of("table", List.of(columns));
  }

  private static Column column(String name, String... cells) {
    return Column.texts(name, List.of(cells));
  }
}
