package org.bed.knime.nodes.formulamodel;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bed.knime.core.run.BadInputException;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.message.TextMessage;

/** Shows what is wrong with the formula while it is being typed. */
final class FormulaFault implements StateProvider<Optional<TextMessage.Message>> {
  private Supplier<String> typed = () -> "";

  @Override
  public void init(StateProviderInitializer dialog) {
    dialog.computeBeforeOpenDialog();
    typed = dialog.computeFromValueSupplier(FormulaModelParameters.FormulaValue.class);
  }

  @Override
  public Optional<TextMessage.Message> computeState(NodeParametersInput node) {
    FormulaModelParameters parameters = new FormulaModelParameters();
    parameters.formula = typed.get();
    try {
      parameters.step().configure(Map.of(), parameters.settings());
      return Optional.empty();
    } catch (BadInputException fault) {
      return Optional.of(
          new TextMessage.Message(
              "The formula cannot be read",
              String.valueOf(fault.getMessage()),
              TextMessage.MessageType.ERROR));
    }
  }
}
