package org.bed.knime.nodes.dialog;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.bed.knime.nodes.field.RealField;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidgetValidation.PatternValidation.IsNotBlankValidation;

/** The noise of one response, in place of the common one. */
@LoadDefaultsForAbsentFields
public final class ResponseNoise implements NodeParameters {
  @Widget(title = "Response", description = "One of the names that are listed as responses.")
  @TextInputWidget(patternValidation = IsNotBlankValidation.class)
  String response = "";

  @Widget(title = "How its readings scatter", description = "The kind of error that they have.")
  @ValueReference(KindValue.class)
  ModelParameters.Noise noise = ModelParameters.Noise.NORMAL;

  @Widget(
      title = "Typical error",
      description =
          "The standard deviation, in the units of this response; for scatter by a factor, a share. Leave it empty to have it learned from the measurements.")
  @TextInputWidget(placeholder = "I do not know it", patternValidation = IsNumber.OrEmpty.class)
  @Persistor(NoiseSd.class)
  @Effect(predicate = IsCounted.class, type = EffectType.HIDE)
  String noiseSd = "";

  @Widget(
      title = "Further error, as a share",
      description = "0.1 means 10% of the predicted value.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(NoiseRelative.class)
  @Effect(predicate = IsAdded.class, type = EffectType.SHOW)
  String noiseRelative = "0";

  @Widget(
      title = "Trials in each reading",
      description =
          "How many cells, animals or parts one reading counts successes among; 1 for yes or no.")
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Trials.class)
  @Effect(predicate = IsBinomial.class, type = EffectType.SHOW)
  String trials = "1";

  @Widget(
      title = "Its detection limit",
      description = "A planned reading below this tells only that.",
      advanced = true)
  @TextInputWidget(placeholder = "None", patternValidation = IsNumber.OrEmpty.class)
  @Persistor(DetectionLimit.class)
  String detectionLimit = "";

  /**
   * Its settings, such as {@code noise_sd[yield]}. None of the common noise's size is inherited.
   */
  Map<String, String> values() {
    boolean counted =
        noise == ModelParameters.Noise.BINOMIAL || noise == ModelParameters.Noise.POISSON;
    Map<String, String> own = new LinkedHashMap<>();
    own.put("noise", noise.name().toLowerCase(Locale.ROOT));
    own.put("noise_level", noiseSd.isBlank() && !counted ? "unknown" : "known");
    if (!noiseSd.isBlank() && !counted) {
      own.put("noise_sd", number(noiseSd));
    }
    own.put(
        "noise_relative",
        counted || noise == ModelParameters.Noise.LOGNORMAL ? "0" : number(noiseRelative));
    own.put("shared_sd", "0");
    own.put("shared_by", "");
    own.put("trials", noise == ModelParameters.Noise.BINOMIAL ? number(trials) : "1");
    own.put("detection_limit", number(detectionLimit));
    Map<String, String> values = new LinkedHashMap<>();
    own.forEach((key, value) -> values.put(key + "[" + response.strip() + "]", value));
    return values;
  }

  private static String number(String typed) {
    double value = RealField.parse(typed);
    return Double.isNaN(value) ? typed : Double.toString(value);
  }

  interface KindValue extends ParameterReference<ModelParameters.Noise> {}

  static final class NoiseSd extends RealField {}

  static final class NoiseRelative extends RealField {}

  static final class Trials extends CountField.Large {}

  static final class DetectionLimit extends RealField {}

  static final class IsCounted extends IsOneOf<ModelParameters.Noise> {
    IsCounted() {
      super(KindValue.class, ModelParameters.Noise.BINOMIAL, ModelParameters.Noise.POISSON);
    }
  }

  static final class IsAdded extends IsOneOf<ModelParameters.Noise> {
    IsAdded() {
      super(KindValue.class, ModelParameters.Noise.NORMAL, ModelParameters.Noise.STUDENT);
    }
  }

  static final class IsBinomial extends IsOneOf<ModelParameters.Noise> {
    IsBinomial() {
      super(KindValue.class, ModelParameters.Noise.BINOMIAL);
    }
  }
}
