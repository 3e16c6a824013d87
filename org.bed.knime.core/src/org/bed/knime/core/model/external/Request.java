package org.bed.knime.core.model.external;

/**
 * One question to a server.
 *
 * @param body JSON to post; empty for a GET
 * @param numbers how many numbers the reply should hold
 */
record Request(String path, String body, int numbers) {
  static final String EVALUATE = "/Evaluate";

  boolean isEvaluation() {
    return path.equals(EVALUATE);
  }
}
