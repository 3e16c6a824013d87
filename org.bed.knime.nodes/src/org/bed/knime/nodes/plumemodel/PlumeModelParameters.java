package org.bed.knime.nodes.plumemodel;

import java.util.Locale;
import org.bed.knime.nodes.dialog.ModelParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.Started;
import org.bed.knime.nodes.dialog.StartedValue;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.list.StartingPoint;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class PlumeModelParameters extends ModelParameters {
  @Widget(
      title = "Start from",
      description =
          "Picking one replaces what is typed here, and suggests priors and ranges to the next node. Those priors include the errors that a real plume has, without which intervals are far too narrow.")
  @ChoicesProvider(Started.Points.class)
  @ValueReference(Started.Start.class)
  String start = StartingPoint.OWN;

  @Widget(
      title = "East, x",
      description =
          "Where the source is, in metres. It is unknown instead if the priors name source_x.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SourceX.class)
  @ValueReference(SourceX.class)
  @ValueProvider(SourceX.class)
  String sourceX = "0";

  @Widget(
      title = "North, y",
      description =
          "Where the source is, in metres. It is unknown instead if the priors name source_y.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SourceY.class)
  @ValueReference(SourceY.class)
  @ValueProvider(SourceY.class)
  String sourceY = "0";

  @Widget(
      title = "Height",
      description = "In metres above the ground. It also holds for a row of Sources without z.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SourceZ.class)
  @ValueReference(SourceZ.class)
  @ValueProvider(SourceZ.class)
  String sourceZ = "0";

  @Widget(
      title = "Rate of release",
      description =
          "How much is released in a second. It is unknown instead if the priors name rate.")
  @Layout(Source.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Rate.class)
  @ValueReference(Rate.class)
  @ValueProvider(Rate.class)
  String rate = "1";

  @Widget(title = "Height of the sensors", description = "In metres. A column z takes its place.")
  @Layout(Readings.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SensorZ.class)
  @ValueReference(SensorZ.class)
  @ValueProvider(SensorZ.class)
  String sensorZ = "1.5";

  @Widget(
      title = "Reading outside the plume",
      description =
          "What a sensor reads in clean air. It is unknown instead if the priors name background.")
  @Layout(Readings.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Background.class)
  @ValueReference(Background.class)
  @ValueProvider(Background.class)
  String background = "0";

  @Widget(
      title = "Factor for the unit",
      description = "1000 turns a rate in g/s into readings in mg/m³.")
  @Layout(Readings.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Scale.class)
  @ValueReference(Scale.class)
  @ValueProvider(Scale.class)
  String scale = "1";

  @Widget(
      title = "Stability of the air",
      description = "Holds where the rows have neither a column stability nor a column wind_sd.")
  @Layout(Readings.class)
  @ValueReference(StartedStability.class)
  @ValueProvider(StartedStability.class)
  Stability stability = Stability.ROWS;

  @Widget(
      title = "Turn of the wind",
      description =
          "The degrees that are added to wind_from. It is unknown instead if the priors name veer.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Veer.class)
  @ValueReference(Veer.class)
  @ValueProvider(Veer.class)
  String veer = "0";

  @Widget(
      title = "Speed of the plume",
      description = "As a share of wind_speed. It is unknown instead if the priors name drift.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Drift.class)
  @ValueReference(Drift.class)
  @ValueProvider(Drift.class)
  String drift = "1";

  @Widget(
      title = "Factor on the width",
      description =
          "Above 1, the plume is wider. It is unknown instead if the priors name spread_y.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SpreadY.class)
  @ValueReference(SpreadY.class)
  @ValueProvider(SpreadY.class)
  String spreadY = "1";

  @Widget(
      title = "Factor on the height",
      description =
          "Above 1, the plume is deeper. It is unknown instead if the priors name spread_z.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(SpreadZ.class)
  @ValueReference(SpreadZ.class)
  @ValueProvider(SpreadZ.class)
  String spreadZ = "1";

  @Widget(
      title = "Further growth of the width",
      description =
          "The width is multiplied by the distance over 100 m to this power. It is unknown instead if the priors name growth_y.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(GrowthY.class)
  @ValueReference(GrowthY.class)
  @ValueProvider(GrowthY.class)
  String growthY = "0";

  @Widget(
      title = "Further growth of the height",
      description =
          "The height is multiplied by the distance over 100 m to this power. It is unknown instead if the priors name growth_z.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(GrowthZ.class)
  @ValueReference(GrowthZ.class)
  @ValueProvider(GrowthZ.class)
  String growthZ = "0";

  @Widget(
      title = "Shift upwind",
      description =
          "How many metres upwind of a source its plume seems to begin. It is unknown instead if the priors name back.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Back.class)
  @ValueReference(Back.class)
  @ValueProvider(Back.class)
  String back = "0";

  @Widget(
      title = "Shift to the left",
      description =
          "How many metres to its left, looking downwind. It is unknown instead if the priors name aside.")
  @Layout(Errors.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Aside.class)
  @ValueReference(Aside.class)
  @ValueProvider(Aside.class)
  String aside = "0";

  @Override
  public String startingPoint() {
    return start;
  }

  @Override
  public String command() {
    return "plume-model";
  }

  @Section(title = "Source")
  @Before(Sections.Noise.class)
  interface Source {}

  @Section(title = "Readings")
  @After(Source.class)
  @Before(Sections.Noise.class)
  interface Readings {}

  @Section(title = "Errors of the model")
  @Advanced
  @After(Readings.class)
  @Before(Sections.Noise.class)
  interface Errors {}

  enum Stability {
    @Label(value = "Given in each row", description = "By a column stability or wind_sd.")
    ROWS,
    @Label(value = "A, very unstable", description = "Strong sun and a light wind.")
    A,
    @Label(value = "B, unstable", description = "Sun and a light wind.")
    B,
    @Label(value = "C, slightly unstable", description = "Sun and a fresh wind.")
    C,
    @Label(value = "D, neutral", description = "Overcast, or a strong wind.")
    D,
    @Label(value = "E, slightly stable", description = "A night with some wind or cloud.")
    E,
    @Label(value = "F, stable", description = "A clear night with a light wind.")
    F
  }

  static final class StartedStability extends StartedValue<Stability> {
    StartedStability() {
      super("stability", word -> Stability.valueOf(word.toUpperCase(Locale.ROOT)));
    }
  }

  static final class SourceX extends Started {}

  static final class SourceY extends Started {}

  static final class SourceZ extends Started {}

  static final class Rate extends Started {}

  static final class SensorZ extends Started {}

  static final class Background extends Started {}

  static final class Scale extends Started {}

  static final class Veer extends Started {}

  static final class Drift extends Started {}

  static final class SpreadY extends Started {}

  static final class SpreadZ extends Started {}

  static final class GrowthY extends Started {}

  static final class GrowthZ extends Started {}

  static final class Back extends Started {}

  static final class Aside extends Started {}
}
