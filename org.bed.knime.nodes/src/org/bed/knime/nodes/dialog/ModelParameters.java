package org.bed.knime.nodes.dialog;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bed.knime.core.step.Settings;
import org.bed.knime.nodes.adapter.StepParameters;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.bed.knime.nodes.field.RealField;
import org.bed.knime.nodes.field.Upstream;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The dialog of a step that writes a model table. Settings that it hides keep their defaults. */
public abstract class ModelParameters extends StepParameters {
  @Widget(title = "How readings scatter", description = "The kind of error that a measurement has.")
  @ValueReference(NoiseValue.class)
  @ValueProvider(NoiseValue.class)
  @Layout(Sections.Noise.class)
  Noise noise = Noise.NORMAL;

  @Widget(
      title = "Size of the noise",
      description = "Whether you can say how exact a measurement is.")
  @ValueSwitchWidget
  @ValueReference(LevelValue.class)
  @Effect(predicate = IsCounted.class, type = EffectType.HIDE)
  @Layout(Sections.Noise.class)
  @Persist(configKey = "noise_level")
  Level noiseLevel = Level.KNOWN;

  @Widget(
      title = "Typical error of a reading",
      description =
          "The standard deviation of the noise, in the units of the measurement. For scatter by a factor, it is a share: 0.1 means about 10%.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(NoiseSd.class)
  @ValueReference(NoiseSd.class)
  @ValueProvider(NoiseSd.class)
  @Effect(predicate = HasSize.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String noiseSd = "0.05";

  @Widget(
      title = "Further error, as a share of the reading",
      description =
          "0.1 means 10% of the predicted value. The two errors add as squares. Both may be 0 only in a model that serves as the truth.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(NoiseRelative.class)
  @ValueReference(NoiseRelative.class)
  @ValueProvider(NoiseRelative.class)
  @Effect(predicate = IsAdded.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String noiseRelative = "0";

  @Widget(
      title = "Trials in one reading",
      description =
          "How many cells, animals or parts one reading counts successes among; 1 for yes or no.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Trials.class)
  @Effect(predicate = IsBinomial.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String trials = "1";

  @Widget(
      title = "Degrees of freedom",
      description = "Fewer allow wilder outliers.",
      advanced = true)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(NoiseDf.class)
  @Effect(predicate = IsStudent.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String noiseDf = "4";

  @Widget(
      title = "Background level",
      description =
          "What is added to a value before its logarithm is taken. It lets readings be 0.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(NoiseOffset.class)
  @ValueReference(OffsetValue.class)
  @ValueProvider(OffsetValue.class)
  @Effect(predicate = IsLognormal.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String noiseOffset = "0";

  @Widget(
      title = "Detection limit",
      description =
          "A planned reading below this tells only that. In measurements, write such a reading as &lt;0.5.",
      advanced = true)
  @TextInputWidget(placeholder = "None", patternValidation = IsNumber.OrEmpty.class)
  @Persistor(DetectionLimit.class)
  @Layout(Sections.Noise.class)
  String detectionLimit = "";

  @Widget(
      title = "Error that readings share",
      description =
          "The standard deviation of a further error that is common to several readings, as from a wrong model, a day or a plate.",
      advanced = true)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SharedSd.class)
  @Effect(predicate = CanShare.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String sharedSd = "0";

  @Widget(
      title = "Which readings share it",
      description =
          "<tt>plate</tt> means those with the same value in that column. <tt>x=20, y=100</tt> means nearby ones, with those lengths.",
      advanced = true)
  @TextInputWidget(placeholder = "All")
  @Effect(predicate = CanShare.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  @Persist(configKey = "shared_by")
  @ValueReference(SharedByValue.class)
  @ValueProvider(SharedByValue.class)
  String sharedBy = "";

  @Widget(
      title = "Factor on those lengths",
      description = "It is unknown instead if the priors name shared_scale.",
      advanced = true)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SharedScale.class)
  @Effect(predicate = CanShare.class, type = EffectType.SHOW)
  @Layout(Sections.Noise.class)
  String sharedScale = "1";

  @Widget(
      title = "Unit of time",
      description =
          "The unit in which the model reads a variable that holds dates, times or durations.")
  @ChoicesProvider(Units.class)
  @Layout(Sections.Times.class)
  @Persist(configKey = "time_unit")
  String timeUnit = Units.AUTOMATIC;

  @Widget(
      title = "Time 0",
      description = "The date or time that the model reads as 0, such as 2024-03-01T08:00.")
  @TextInputWidget(placeholder = "The earliest in the tables")
  @Layout(Sections.Times.class)
  @Persist(configKey = "time_origin")
  String timeOrigin = "";

  @Override
  protected Map<String, String> values() {
    Map<String, String> values = super.values();
    values.remove("time_unit", Units.AUTOMATIC);
    values.keySet().removeIf(key -> !isShown(key));
    return values;
  }

  /** A connected model table takes the place of the dialog. */
  @Override
  public Settings settings(Upstream upstream) {
    return upstream.has("model") ? Settings.of(List.of(), Map.of()) : settings();
  }

  private boolean isShown(String key) {
    boolean counted = noise == Noise.BINOMIAL || noise == Noise.POISSON;
    return switch (key) {
      case "noise_level" -> !counted;
      case "noise_sd" -> !counted && noiseLevel == Level.KNOWN;
      case "noise_relative" -> !counted && noise != Noise.LOGNORMAL;
      case "trials" -> noise == Noise.BINOMIAL;
      case "noise_df" -> noise == Noise.STUDENT;
      case "noise_offset" -> noise == Noise.LOGNORMAL;
      case "shared_sd", "shared_by", "shared_scale" -> !counted && noise != Noise.STUDENT;
      default -> true;
    };
  }

  enum Noise {
    @Label(value = "Evenly about the true value", description = "A bell curve (normal noise).")
    NORMAL,
    @Label(
        value = "The same, with outliers",
        description = "Now and then a reading is far off (Student's t).")
    STUDENT,
    @Label(
        value = "By a factor",
        description = "Readings are positive, and off by a share (lognormal).")
    LOGNORMAL,
    @Label(
        value = "Yes or no, or successes among trials",
        description = "The model gives the chance of a success, from 0 to 1 (binomial).")
    BINOMIAL,
    @Label(value = "Counts of events", description = "The model gives the mean count (Poisson).")
    POISSON
  }

  enum Level {
    @Label(value = "I know it", description = "It is typed below.")
    KNOWN,
    @Label(value = "I do not know the noise", description = "It is learned from the measurements.")
    UNKNOWN
  }

  static final class NoiseValue extends StartedValue<Noise> {
    NoiseValue() {
      super("noise", word -> Noise.valueOf(word.toUpperCase(Locale.ROOT)));
    }
  }

  static final class OffsetValue extends StartedValue<String> {
    OffsetValue() {
      super("noise_offset", text -> text);
    }
  }

  static final class SharedByValue extends StartedValue<String> {
    SharedByValue() {
      super("shared_by", text -> text);
    }
  }

  interface LevelValue extends ParameterReference<Level> {}

  static final class NoiseSd extends Started {}

  static final class NoiseRelative extends Started {}

  static final class Trials extends CountField.Large {}

  static final class NoiseDf extends RealField {}

  static final class NoiseOffset extends RealField {}

  static final class DetectionLimit extends RealField {}

  static final class SharedSd extends RealField {}

  static final class SharedScale extends RealField {}

  static final class IsCounted extends IsOneOf<Noise> {
    IsCounted() {
      super(NoiseValue.class, Noise.BINOMIAL, Noise.POISSON);
    }
  }

  static final class IsAdded extends IsOneOf<Noise> {
    IsAdded() {
      super(NoiseValue.class, Noise.NORMAL, Noise.STUDENT);
    }
  }

  static final class CanShare extends IsOneOf<Noise> {
    CanShare() {
      super(NoiseValue.class, Noise.NORMAL, Noise.LOGNORMAL);
    }
  }

  static final class IsBinomial extends IsOneOf<Noise> {
    IsBinomial() {
      super(NoiseValue.class, Noise.BINOMIAL);
    }
  }

  static final class IsStudent extends IsOneOf<Noise> {
    IsStudent() {
      super(NoiseValue.class, Noise.STUDENT);
    }
  }

  static final class IsLognormal extends IsOneOf<Noise> {
    IsLognormal() {
      super(NoiseValue.class, Noise.LOGNORMAL);
    }
  }

  static final class HasSize implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog
          .getEnum(NoiseValue.class)
          .isOneOf(Noise.NORMAL, Noise.STUDENT, Noise.LOGNORMAL)
          .and(dialog.getEnum(LevelValue.class).isOneOf(Level.KNOWN));
    }
  }

  static final class Units extends Choices {
    static final String AUTOMATIC = "automatic";

    @Override
    protected List<StringChoice> among(Upstream upstream) {
      return plain(List.of(AUTOMATIC, "seconds", "minutes", "hours", "days", "weeks", "years"));
    }
  }
}
