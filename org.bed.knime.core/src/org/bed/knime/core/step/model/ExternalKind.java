package org.bed.knime.core.step.model;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.external.Config;
import org.bed.knime.core.model.external.Differences;
import org.bed.knime.core.model.external.Endpoint;
import org.bed.knime.core.model.external.ExternalModel;
import org.bed.knime.core.model.external.Protocol;
import org.bed.knime.core.model.external.SentNames;
import org.bed.knime.core.model.external.Spending;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** {@code kind=external}: the user's own simulator, behind a UM-Bridge server. */
public final class ExternalKind implements ModelKind {
  private static final Setting URL =
      Setting.text("url", "", "The address of the UM-Bridge server, as http://host:port.");
  private static final Setting NAME =
      Setting.text("name", "forward", "The model's name on the server.");
  private static final Setting PARAMETERS =
      Setting.text(
          "parameters",
          "",
          "The parameters to send, in order and separated by commas; name=1.5 sends a constant."
              + " Empty sends all of them, in the order of their table.");
  private static final Setting VARIABLES =
      Setting.text(
          "variables",
          "",
          "The design variables to send for each measurement, written like the parameters. Empty"
              + " sends all of them, in the order of their table.");
  private static final Setting OUTPUT =
      Setting.text(
          "output",
          "",
          "For a server that takes parameters alone: the design variable that says, from 1, which"
              + " of its outputs is read.");
  private static final Setting CONFIG =
      Setting.text("config", "", "Options for the server's model, as JSON: {\"level\": 2}.");
  private static final Setting MAX_RUNS =
      Setting.integer(
              "max_runs",
              0,
              "The most requests that one job may make; an emulator is fitted to them, and stands in"
                  + " for the simulator. With 0, the simulator itself is run as often as needed.")
          .between(0, Integer.MAX_VALUE);
  private static final Setting CONCURRENCY =
      Setting.integer("concurrency", 4, "The most requests that are open at once.")
          .between(1, 1024);
  private static final Setting TIMEOUT =
      Setting.number("timeout", 600, "The longest wait for one reply, in seconds.")
          .between(0.001, 10_000_000);
  private static final Setting RETRIES =
      Setting.integer(
              "retries", 2, "How often a request that got no answer, or failed, is sent again.")
          .between(0, 10);
  private static final Setting CACHE =
      Setting.text(
          "cache",
          "",
          "A folder that keeps finished runs for later executions. Empty it when the simulator"
              + " changes. Without one, runs are remembered for one execution only.");
  private static final Setting DERIVATIVES =
      Setting.choice(
          "derivatives",
          List.of("automatic", "differences"),
          "Automatic uses the server's derivatives if it has any, and finite differences if not.");
  private static final Setting DIFFERENCE_STEP =
      Setting.number(
              "difference_step",
              1e-6,
              "The step of finite differences, as a fraction of the distance between a variable's"
                  + " limits. About the square root of the simulator's relative error is best.")
          .between(1e-12, 0.1);

  @Override
  public String name() {
    return "external";
  }

  @Override
  public List<Setting> settings() {
    return List.of(
        URL,
        NAME,
        PARAMETERS,
        VARIABLES,
        CONCURRENCY,
        TIMEOUT,
        RETRIES,
        CACHE,
        DERIVATIVES,
        DIFFERENCE_STEP,
        MAX_RUNS,
        OUTPUT,
        CONFIG,
        RunSettings.RESPONSES);
  }

  /** Whether some settings are those of this kind. */
  static boolean describes(Settings settings) {
    return settings.isGiven(URL);
  }

  @Override
  public boolean takesAllOffered() {
    return true;
  }

  @Override
  public void check(Settings settings, String place) {
    endpoint(settings, place);
    arguments(settings, PARAMETERS, place);
    arguments(settings, VARIABLES, place);
    cache(settings, place);
    Config.parse(settings.text(CONFIG), place);
    SentNames output = arguments(settings, OUTPUT, place);
    List<String> sent =
        picksOutput(settings) ? output.names() : arguments(settings, VARIABLES, place).names();
    if (!RunSettings.responses(settings, place).isEmpty()
        && !sent.isEmpty()
        && Names.indexOf(sent, Responses.VARIABLE) < 0) {
      throw new BadInputException(
          place,
          "with responses, the server must be told which one is wanted. Add response to variables, which sends its number from 1; for a server that takes parameters alone, set output to response.");
    }
    if (picksOutput(settings)
        && (output.names().size() != 1
            || !output.constants().isEmpty()
            || !settings.text(VARIABLES).isEmpty())) {
      throw new BadInputException(
          place,
          "output must name one design variable, and no variables are sent with it. Leave variables"
              + " empty, or else output.");
    }
  }

  @Override
  public ForwardModel create(Settings settings, ModelContext context) {
    String place = context.place();
    SentNames variables =
        arguments(settings, picksOutput(settings) ? OUTPUT : VARIABLES, place)
            .among(context.variables());
    double[] none = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    List<double[]> limits =
        variables.names().stream()
            .map(name -> context.limits().getOrDefault(Names.key(name), none))
            .toList();
    boolean always = settings.text(DERIVATIVES).equals("differences");
    Endpoint endpoint = endpoint(settings, place);
    return new ExternalModel(
        endpoint,
        new Protocol(
            arguments(settings, PARAMETERS, place).among(context.parameters()),
            variables,
            picksOutput(settings),
            Config.parse(settings.text(CONFIG), place)),
        new Spending(endpoint, settings.integer(MAX_RUNS)),
        new Differences(always, settings.number(DIFFERENCE_STEP), limits),
        cache(settings, place));
  }

  private static boolean picksOutput(Settings settings) {
    return !settings.text(OUTPUT).isEmpty();
  }

  private static Endpoint endpoint(Settings settings, String place) {
    return new Endpoint(
        place,
        settings.text(URL),
        settings.text(NAME),
        settings.integer(CONCURRENCY),
        Duration.ofMillis(Math.round(1000 * settings.number(TIMEOUT))),
        settings.integer(RETRIES));
  }

  private static SentNames arguments(Settings settings, Setting list, String place) {
    return SentNames.parse(settings.text(list), place + ", " + list.key());
  }

  private static Optional<Path> cache(Settings settings, String place) {
    String folder = settings.text(CACHE);
    if (folder.matches("(?s)\\w{2,}:/.*")) {
      throw new BadInputException(
          place,
          "cache must be a folder's path, but is the address "
              + Names.quote(folder)
              + ". Write it like C:\\runs or /data/runs.");
    }
    try {
      return folder.isEmpty() ? Optional.empty() : Optional.of(Path.of(folder));
    } catch (InvalidPathException malformed) {
      throw new BadInputException(
          place, "cache must be a folder's path or empty, but is " + Names.quote(folder) + ".");
    }
  }
}
