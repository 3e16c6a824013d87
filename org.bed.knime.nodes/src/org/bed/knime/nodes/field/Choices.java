package org.bed.knime.nodes.field;

import java.util.List;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** Fills a drop-down when the dialog opens. */
public abstract class Choices implements StringChoicesProvider {
  /** The choices, given what arrives at the node. */
  protected abstract List<StringChoice> among(Upstream upstream);

  /** Choices that are shown as they are saved. */
  protected static List<StringChoice> plain(List<String> names) {
    return names.stream().distinct().map(name -> new StringChoice(name, name)).toList();
  }

  @Override
  public void init(StateProviderInitializer dialog) {
    dialog.computeBeforeOpenDialog();
  }

  @Override
  public final List<StringChoice> computeState(NodeParametersInput node) {
    return among(Upstream.of(node));
  }
}
