package org.bed.knime.nodes.pdemodel;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.nodes.dialog.ModelParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.Started;
import org.bed.knime.nodes.field.CountField;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.IsOneOf;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persist;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class PdeModelParameters extends ModelParameters {
  private static final int WEIGHT_COUNT = 37;

  @Widget(
      title = "Start from",
      description =
          "The paper's problem in a unit square, or a leak in a steady wind in metres and seconds. Picking one replaces what is typed here, and suggests priors and ranges to the next node.")
  @ChoicesProvider(Started.Points.class)
  @ValueReference(Started.Start.class)
  @Migration(Started.Own.class)
  String start = "paper";

  @Widget(
      title = "Shape",
      description = "How the release is spread around the source's centre.",
      advanced = true)
  @ValueSwitchWidget
  @Layout(Source.class)
  Shape source = Shape.GAUSSIAN;

  @Widget(
      title = "Centre, x",
      description = "Where the source is. It is unknown instead if the priors name source_x.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SourceX.class)
  @ValueReference(SourceX.class)
  @ValueProvider(SourceX.class)
  String sourceX = "0.25";

  @Widget(
      title = "Centre, y",
      description = "Where the source is. It is unknown instead if the priors name source_y.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SourceY.class)
  @ValueReference(SourceY.class)
  @ValueProvider(SourceY.class)
  String sourceY = "0.25";

  @Widget(
      title = "Width",
      description =
          "How far the release reaches from the centre. It is unknown instead if the"
              + " priors name width.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Width.class)
  @ValueReference(Width.class)
  @ValueProvider(Width.class)
  String width = "0.05";

  @Widget(
      title = "Strength",
      description =
          "How much is released in a unit of time. It is unknown instead if the priors"
              + " name strength.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Strength.class)
  @ValueReference(Strength.class)
  @ValueProvider(Strength.class)
  String strength = "2";

  @Widget(
      title = "Correction of the shape",
      description = "What is added to the source to make up for a wrong shape.",
      advanced = true)
  @ValueSwitchWidget
  @Layout(Source.class)
  @ValueReference(CorrectionValue.class)
  Correction correction = Correction.NONE;

  @Widget(
      title = "Weights of the network",
      description =
          "The 37 weights w1 to w37, separated by commas or spaces. A weight that the"
              + " priors name is unknown instead. If this is empty, the starting weights of"
              + " Yang, Dong and Wu are used, which suit the quartic shape.",
      advanced = true)
  @TextAreaWidget(rows = 4)
  @Layout(Source.class)
  @Effect(predicate = HasNetwork.class, type = EffectType.SHOW)
  @Persist(configKey = "network_weights")
  String networkWeights = "";

  @Widget(
      title = "Diffusivity",
      description =
          "How fast the substance spreads. It is unknown instead if the priors name"
              + " diffusivity.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Diffusivity.class)
  @ValueReference(Diffusivity.class)
  @ValueProvider(Diffusivity.class)
  String diffusivity = "1";

  @Widget(
      title = "Decay rate",
      description =
          "The rate at which the substance is lost. Below 0, it grows. It is unknown"
              + " instead if the priors name decay.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Decay.class)
  @ValueReference(Decay.class)
  @ValueProvider(Decay.class)
  String decay = "0";

  @Widget(
      title = "Wind along x at time 0",
      description = "A speed. It is unknown instead if the priors name wind_x.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(WindX.class)
  @ValueReference(WindX.class)
  @ValueProvider(WindX.class)
  String windX = "0";

  @Widget(
      title = "Wind along y at time 0",
      description = "A speed. It is unknown instead if the priors name wind_y.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(WindY.class)
  @ValueReference(WindY.class)
  @ValueProvider(WindY.class)
  String windY = "0";

  @Widget(
      title = "Growth of the wind along x",
      description =
          "The speed gained in a unit of time. 0 gives a steady wind. It is unknown"
              + " instead if the priors name wind_x_rate.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(WindXRate.class)
  @ValueReference(WindXRate.class)
  @ValueProvider(WindXRate.class)
  String windXRate = "50";

  @Widget(
      title = "Growth of the wind along y",
      description =
          "The speed gained in a unit of time. 0 gives a steady wind. It is unknown"
              + " instead if the priors name wind_y_rate.")
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(WindYRate.class)
  @ValueReference(WindYRate.class)
  @ValueProvider(WindYRate.class)
  String windYRate = "50";

  @Widget(
      title = "Retardation",
      description =
          "How many times slower than the flow the substance moves, as when soil holds it back. It is unknown instead if the priors name retardation.",
      advanced = true)
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Retardation.class)
  @ValueReference(Retardation.class)
  @ValueProvider(Retardation.class)
  String retardation = "1";

  @Widget(
      title = "Dispersivity along the flow",
      description =
          "A length. Times the speed, it adds to the diffusivity. It is unknown instead if the priors name dispersivity_along.",
      advanced = true)
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(DispersivityAlong.class)
  @ValueReference(DispersivityAlong.class)
  @ValueProvider(DispersivityAlong.class)
  String dispersivityAlong = "0";

  @Widget(
      title = "Dispersivity across the flow",
      description =
          "The same across the flow. It is unknown instead if the priors name dispersivity_across.",
      advanced = true)
  @Layout(Transport.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(DispersivityAcross.class)
  @ValueReference(DispersivityAcross.class)
  @ValueProvider(DispersivityAcross.class)
  String dispersivityAcross = "0";

  @Widget(
      title = "Refinement of the grid",
      description = "From 0 to 3: how many times the cells are halved, where a flow needs a grid.",
      advanced = true)
  @Layout(Area.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Refinement.class)
  String refinement = "0";

  @Widget(title = "Left wall", description = "The lowest x.")
  @Layout(Area.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(XMin.class)
  @ValueReference(XMin.class)
  @ValueProvider(XMin.class)
  String xMin = "-3";

  @Widget(title = "Right wall", description = "The highest x.")
  @Layout(Area.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(XMax.class)
  @ValueReference(XMax.class)
  @ValueProvider(XMax.class)
  String xMax = "2";

  @Widget(title = "Bottom wall", description = "The lowest y.")
  @Layout(Area.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(YMin.class)
  @ValueReference(YMin.class)
  @ValueProvider(YMin.class)
  String yMin = "-3";

  @Widget(title = "Top wall", description = "The highest y.")
  @Layout(Area.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(YMax.class)
  @ValueReference(YMax.class)
  @ValueProvider(YMax.class)
  String yMax = "2";

  @Override
  public String startingPoint() {
    return start;
  }

  @Override
  public String command() {
    return "pde-model";
  }

  @Override
  protected Map<String, String> values() {
    Map<String, String> values = super.values();
    if (correction == Correction.NETWORK && !networkWeights.isBlank()) {
      List<String> weights =
          Pattern.compile("[,;\\s]+").splitAsStream(networkWeights.strip()).toList();
      if (weights.size() != WEIGHT_COUNT) {
        throw new BadInputException(
            "settings",
            "the network has "
                + WEIGHT_COUNT
                + " weights, but "
                + weights.size()
                + " are given. Give all or none, with a point as the decimal mark.");
      }
      for (int index = 0; index < WEIGHT_COUNT; index++) {
        values.put("w" + (index + 1), weights.get(index));
      }
    }
    return values;
  }

  @Section(title = "Source")
  @Advanced
  @Before(Sections.Noise.class)
  interface Source {}

  @Section(title = "Spreading and wind")
  @After(Source.class)
  @Before(Sections.Noise.class)
  interface Transport {}

  @Section(title = "Area")
  @Advanced
  @After(Transport.class)
  @Before(Sections.Noise.class)
  interface Area {}

  interface CorrectionValue extends ParameterReference<Correction> {}

  static final class HasNetwork extends IsOneOf<Correction> {
    HasNetwork() {
      super(CorrectionValue.class, Correction.NETWORK);
    }
  }

  static final class SourceX extends Started {}

  static final class SourceY extends Started {}

  static final class Width extends Started {}

  static final class Strength extends Started {}

  static final class Diffusivity extends Started {}

  static final class Decay extends Started {}

  static final class WindX extends Started {}

  static final class WindY extends Started {}

  static final class WindXRate extends Started {}

  static final class WindYRate extends Started {}

  static final class Retardation extends Started {}

  static final class DispersivityAlong extends Started {}

  static final class DispersivityAcross extends Started {}

  static final class Refinement extends CountField {}

  static final class XMin extends Started {}

  static final class XMax extends Started {}

  static final class YMin extends Started {}

  static final class YMax extends Started {}
}
