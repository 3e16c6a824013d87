package org.knime.node.parameters.widget.choices;

public interface StringChoicesProvider extends ChoicesStateProvider<StringChoice> {}
