package org.bed.knime.nodes.list;

import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.step.ModelNames;
import org.bed.knime.nodes.field.Choices;
import org.bed.knime.nodes.field.Upstream;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.EffectPredicateProvider.PredicateInitializer;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.StringChoice;

/** The model's names as a drop-down, whose last choice reveals a field to type another into. */
abstract class NameChoices extends Choices {
  /** No name can look like this. */
  static final String TYPED = "(typed)";

  static final String PICK_DESCRIPTION = "One of the names that the connected model reads.";

  /** Those of the model's names that belong in the list. */
  abstract Stream<String> names(ModelNames model);

  @Override
  protected final List<StringChoice> among(Upstream upstream) {
    List<String> names = upstream.model().stream().flatMap(model -> names(model.names())).toList();
    return Stream.concat(
            plain(names).stream(), Stream.of(new StringChoice(TYPED, "Another, typed below")))
        .toList();
  }

  /** Holds while a row's name is typed, not picked. */
  abstract static class Picked implements ParameterReference<String>, EffectPredicateProvider {
    @Override
    public final EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getString(getClass()).isEqualTo(TYPED);
    }
  }

  /** Holds while there is nothing to pick from, and nothing is picked. */
  static EffectPredicate isUseless(PredicateInitializer dialog, Picked picked) {
    return dialog.getConstant(node -> Upstream.of(node).model().isEmpty()).and(picked.init(dialog));
  }
}
