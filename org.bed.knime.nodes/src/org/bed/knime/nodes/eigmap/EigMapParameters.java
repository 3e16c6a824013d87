package org.bed.knime.nodes.eigmap;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bed.knime.nodes.dialog.Counts;
import org.bed.knime.nodes.dialog.GoalParameters;
import org.bed.knime.nodes.dialog.Sections;
import org.bed.knime.nodes.dialog.Texts;
import org.bed.knime.nodes.field.AtLeast;
import org.bed.knime.nodes.field.AtMost;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.IsNumber;
import org.bed.knime.nodes.field.Upstream;
import org.bed.knime.nodes.field.Variables;
import org.bed.knime.nodes.list.Limit;
import org.bed.knime.nodes.list.Lists;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

@LoadDefaultsForAbsentFields
final class EigMapParameters extends GoalParameters {
  @Widget(
      title = "Variables to map",
      description =
          "One or two of the variables that may be chosen. With none, the first two are mapped.")
  @ChoicesProvider(Mappable.class)
  @Persistor(Variables.class)
  String[] variables = {};

  @Widget(
      title = "Points along each axis",
      description =
          "How fine the map is. Twice as many make a map of two variables take four"
              + " times as long.",
      advanced = true)
  @NumberInputWidget(minValidation = AtLeast.Two.class, maxValidation = AtMost.MapPoints.class)
  int points = 21;

  @Widget(title = Texts.OUTER, description = Texts.OUTER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Outer.class)
  String outer = "512";

  @Widget(title = Texts.INNER, description = Texts.INNER_DESCRIPTION)
  @Layout(Sections.Sampling.class)
  @TextInputWidget(patternValidation = IsNumber.class)
  @Persistor(Counts.Inner.class)
  String inner = "512";

  EigMapParameters() {
    super(Limit.placeAndTime());
  }

  @Override
  public String command() {
    return "map";
  }

  /** The typed limits, or where a table hides them, every name that could be in it. */
  static final class Mappable extends Choices {
    private Supplier<Lists> lists = () -> new Lists(List.of(), List.of(), "");

    @Override
    public void init(StateProviderInitializer dialog) {
      super.init(dialog);
      dialog.computeOnValueChange(Limits.class);
      lists = shown(dialog);
    }

    @Override
    protected List<StringChoice> among(Upstream upstream) {

      Stream<String> read =
          upstream.model().stream().flatMap(model -> model.names().needed().stream());
      return plain(
          upstream.has("limits")
              ? Stream.concat(read, upstream.placeColumns().stream()).toList()
              : lists.get().completed(upstream).limits().stream().map(Limit::name).toList());
    }
  }
}
