package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bed.knime.core.model.variable.Responses;
import org.bed.knime.core.observation.Family;
import org.bed.knime.core.observation.Noise;
import org.bed.knime.core.observation.NoiseNumber;
import org.bed.knime.core.observation.shared.SharedBy;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;

/** The settings of every kind of model that say how its readings scatter. */
public final class NoiseSettings {
  static final Setting NOISE_SD =
      number(
              NoiseNumber.SD,
              0.05,
              "The standard deviation of a measurement's error where the signal is zero. For"
                  + " lognormal noise it is that of the logarithm: 0.1 is about 10%.")
          .between(0, 1e100);
  static final Setting NOISE_RELATIVE =
      number(
              NoiseNumber.RELATIVE,
              0,
              "Further noise as a share of the signal, such as 0.1 for 10%.")
          .between(0, 1e6);
  private static final Setting NOISE =
      Setting.choice(
          "noise",
          List.of("normal", "student", "lognormal", "binomial", "poisson"),
          "How readings scatter about the model: normal; student, with outliers; lognormal, by a"
              + " factor; binomial, where the model gives a probability and successes are counted;"
              + " or poisson, where it gives a mean count.");
  private static final Setting LEVEL =
      Setting.choice(
          "noise_level",
          List.of("known", "unknown"),
          "Whether noise_sd is known. If it is unknown, it is learned from the measurements.");
  private static final Setting DF =
      number(
              NoiseNumber.DF,
              4,
              "For student noise, the degrees of freedom. Fewer allow wilder outliers.")
          .between(0.5, 1e6);
  private static final Setting OFFSET =
      number(
          NoiseNumber.OFFSET,
          0,
          "For lognormal noise, what is added to a value before its logarithm is taken. About the"
              + " background level lets readings be 0.");
  private static final Setting TRIALS =
      Setting.integer(
              "trials", 1, "For binomial noise, the trials in one reading; 1 for yes or no.")
          .between(1, 1e12);
  private static final Setting LIMIT =
      Setting.text(
          "detection_limit", "", "A planned reading below this tells only that. Empty means none.");
  private static final Setting SHARED_SD =
      number(
              NoiseNumber.SHARED_SD,
              0,
              "The standard deviation of a further error that readings share, as from a wrong"
                  + " model, a day or a plate. For lognormal noise it is that of the logarithm.")
          .between(0, 1e100);
  private static final Setting SHARED_BY =
      Setting.text(
          "shared_by",
          "",
          "Which readings share that error. \"plate\" means those with the same value in that column."
              + " \"x=20, y=100\" means nearby ones, with those lengths. Empty means all readings.");
  private static final Setting SHARED_SCALE =
      number(NoiseNumber.SHARED_SCALE, 1, "A factor on the lengths in shared_by.").positive();

  /** All of them. Each may be given for one response. */
  public static final List<Setting> ALL =
      Stream.of(
              NOISE_SD,
              NOISE_RELATIVE,
              NOISE,
              LEVEL,
              DF,
              OFFSET,
              TRIALS,
              LIMIT,
              SHARED_SD,
              SHARED_BY,
              SHARED_SCALE)
          .map(Setting::indexed)
          .toList();

  /** A comma between two digits is a decimal mark, and any other separates names. */
  private static final Pattern SEPARATOR = Pattern.compile(";|(?<!\\d),|,(?!\\d)");

  private NoiseSettings() {}

  private static Setting number(NoiseNumber number, double usual, String description) {
    return Setting.number(number.key(), usual, description);
  }

  /** Reads the noise, and refuses settings that cannot go together. */
  public static Noise read(Settings settings, String place) {
    Responses responses = RunSettings.responses(settings, place);
    List<String> keys = List.copyOf(settings.indexed().keySet());
    keys.forEach(key -> RunSettings.checkIndex(key, responses, place));
    Noise common = plain(settings, place);
    if (responses.isEmpty()) {
      check(common, isUnknown(settings), place);
      return common;
    }
    List<Noise> parts = new ArrayList<>();
    for (String name : responses.names()) {
      String own = place + ", response " + name;
      Noise part = plain(settings.forName(name), own);
      check(
          part,
          "unknown".equals(settings.indexed().get(LEVEL.key() + "[" + Names.key(name) + "]")),
          own);
      parts.add(part);
    }
    return common.byResponse(responses, parts, keys);
  }

  private static Noise plain(Settings settings, String place) {
    Noise noise = Noise.of(settings.choice(NOISE, Family.class), sharedBy(settings, place));
    for (NoiseNumber number : NoiseNumber.values()) {
      Setting setting =
          ALL.stream().filter(each -> each.key().equals(number.key())).findFirst().orElseThrow();
      noise =
          noise.with(
              number,
              number == NoiseNumber.DETECTION_LIMIT
                  ? limit(settings, place)
                  : settings.number(setting));
    }
    return noise;
  }

  private static void check(Noise noise, boolean unknown, String place) {
    refuseMixtures(noise, List.of(), place);
    if (noise.family().counts() && unknown) {
      throw new BadInputException(
          place,
          "noise_level cannot be unknown for "
              + word(noise)
              + " noise, whose size follows from the model. Set it to known.");
    }
  }

  /** The settings as they hold for one of a noise's parts. */
  public static Settings ofPart(Settings settings, Noise noise, int part) {
    return noise.responses().isEmpty()
        ? settings
        : settings.forName(noise.responses().names().get(part));
  }

  /**
   * Whether one part's noise_sd is to be learned. One that is given for that response alone is
   * known.
   */
  public static boolean isUnknown(Settings settings, Noise noise, int part) {
    Predicate<Setting> isOwn =
        setting ->
            !noise.responses().isEmpty()
                && settings
                    .indexed()
                    .containsKey(Names.key(noise.responses().keyFor(setting.key(), part)));
    return isUnknown(ofPart(settings, noise, part))
        && !noise.part(part).family().counts()
        && (isOwn.test(LEVEL) || !isOwn.test(NOISE_SD));
  }

  /** Whether the user has left the noise's size to be learned. */
  public static boolean isUnknown(Settings settings) {
    return settings.text(LEVEL).equals("unknown");
  }

  /** Refuses what has no likelihood here, whether it is a setting or one of the named priors. */
  public static void refuseMixtures(Noise noise, List<NoiseNumber> named, String place) {
    if (!noise.family().isGaussian() && isSet(noise, NoiseNumber.SHARED_SD, named)) {
      throw new BadInputException(
          place,
          "shared_sd needs normal or lognormal noise, but noise is "
              + word(noise)
              + ". Remove it, and put the shared effect into the model as a parameter with the role"
              + " error.");
    }
    if (noise.family() == Family.LOGNORMAL && isSet(noise, NoiseNumber.RELATIVE, named)) {
      throw new BadInputException(
          place,
          "noise_relative cannot go with lognormal noise, which is relative already. Remove it, and"
              + " give the share as noise_sd, such as 0.1 for 10%.");
    }
  }

  /**
   * Warns of each setting or prior that has no effect: one for all responses, if it has none on
   * any.
   */
  public static void warnOfUnused(
      Settings settings, Noise noise, List<String> parameters, Monitor monitor) {
    List<Map<String, String>> parts =
        IntStream.range(0, noise.parts().size())
            .mapToObj(
                part ->
                    unused(
                        noise.part(part),
                        List.copyOf(noise.named(part, parameters, List.of()).keySet())))
            .toList();
    List<String> given =
        Stream.concat(settings.indexed().keySet().stream(), parameters.stream()).toList();
    Set<String> warnings = new LinkedHashSet<>();
    for (int part = 0; part < parts.size(); part++) {
      for (Map.Entry<String, String> entry : parts.get(part).entrySet()) {
        String key = entry.getKey();
        String own = noise.responses().isEmpty() ? key : noise.responses().keyFor(key, part);
        if (Names.indexOf(given, own) >= 0) {
          warnings.add(own + entry.getValue());
        } else if (parts.stream().allMatch(each -> each.containsKey(key))) {
          warnings.add(key + entry.getValue());
        }
      }
    }
    warnings.forEach(monitor::warn);
  }

  /** By key, the rest of a warning. */
  private static Map<String, String> unused(Noise noise, List<NoiseNumber> named) {
    Map<String, String> unused = new LinkedHashMap<>();
    Family family = noise.family();
    boolean shares = isSet(noise, NoiseNumber.SHARED_SD, named);
    boolean hasLengths = Arrays.stream(noise.sharedBy().lengths()).anyMatch(length -> length > 0);
    for (NoiseNumber number : NoiseNumber.values()) {
      String needs =
          switch (number) {
            case SD, RELATIVE -> family.counts() ? "noise that is not counted" : "";
            case DF -> family == Family.STUDENT ? "" : "student noise";
            case OFFSET -> family == Family.LOGNORMAL ? "" : "lognormal noise";
            case TRIALS -> family == Family.BINOMIAL ? "" : "binomial noise";
            case SHARED_SCALE -> shares && hasLengths ? "" : "shared_sd and a length in shared_by";
            case SHARED_SD, DETECTION_LIMIT -> "";
          };
      if (!needs.isEmpty() && isSet(noise, number, named)) {
        unused.put(
            number.key(),
            " has no effect, as it needs "
                + needs
                + ", and noise is "
                + word(noise)
                + ". Remove it, or change the model's noise.");
      }
    }
    if (!shares && !noise.sharedBy().names().isEmpty()) {
      unused.put(
          SHARED_BY.key(),
          " has no effect, as shared_sd is 0. Give the size of the shared error as shared_sd, or a prior with that name.");
    }
    return unused;
  }

  private static boolean isSet(Noise noise, NoiseNumber number, List<NoiseNumber> named) {
    double value = noise.get(number);
    boolean standard = number == NoiseNumber.SD && value == Numbers.parse(NOISE_SD.defaultValue());
    return named.contains(number) || (value != number.usual() && !standard);
  }

  private static String word(Noise noise) {
    return Names.key(noise.family().name());
  }

  private static double limit(Settings settings, String place) {
    String text = settings.text(LIMIT);
    double limit = text.isEmpty() ? NoiseNumber.DETECTION_LIMIT.usual() : decimal(text);
    if (Double.isNaN(limit)) {
      throw new BadInputException(
          place,
          "detection_limit must be a number, but is "
              + Names.quote(text)
              + ". Write it like 0.5, or leave it empty for none.");
    }
    return limit;
  }

  private static SharedBy sharedBy(Settings settings, String place) {
    List<String> names = new ArrayList<>();
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (String part : SEPARATOR.splitAsStream(settings.text(SHARED_BY)).toList()) {
      String[] halves = part.split("=", 2);
      String name = Names.trim(halves[0]);
      double length = halves.length == 1 ? 0 : decimal(halves[1]);
      if (halves.length > 1 && (name.isEmpty() || !(length > 0))) {
        throw new BadInputException(
            place,
            "shared_by has "
                + Names.quote(Names.trim(part))
                + ", but needs a name and a length above 0. Write it like x=20, y=100, or a name"
                + " alone, like plate.");
      }
      if (Names.indexOf(names, name) >= 0) {
        throw new BadInputException(
            place, "shared_by names " + Names.quote(name) + " twice. Remove one.");
      }
      if (!name.isEmpty()) {
        names.add(name);
        lengths.add(length);
      }
    }
    return new SharedBy(names, lengths.build().toArray());
  }

  /** A comma counts as a decimal mark, unless it may set off thousands. */
  private static double decimal(String text) {
    String number = Names.trim(text);
    return Numbers.parse(
        number.matches("[1-9]\\d{0,2},\\d{3}") ? number : number.replace(',', '.'));
  }
}
