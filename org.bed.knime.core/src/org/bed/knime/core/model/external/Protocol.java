package org.bed.knime.core.model.external;

/**
 * What a request holds.
 *
 * @param parameters the numbers that describe a member
 * @param variables the numbers that describe a row
 * @param picksOutput whether the only variable is not sent, but numbers a fixed output from 1
 * @param config the model's options
 */
public record Protocol(
    SentNames parameters, SentNames variables, boolean picksOutput, Config config) {}
