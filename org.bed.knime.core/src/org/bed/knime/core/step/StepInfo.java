package org.bed.knime.core.step;

import java.util.List;

/**
 * What a front end needs to know to offer a step.
 *
 * @param command the lasting name, such as {@code forward-pde}
 * @param title the name of the node, such as {@code Forward PDE}
 * @param description what the step does, in a sentence
 * @param inputs the tables that it reads
 * @param outputs the tables that every run writes
 * @param pictures the pictures that every run draws
 * @param settings its settings
 */
public record StepInfo(
    String command,
    String title,
    String description,
    List<Port> inputs,
    List<Port> outputs,
    List<Port> pictures,
    List<Setting> settings) {}
