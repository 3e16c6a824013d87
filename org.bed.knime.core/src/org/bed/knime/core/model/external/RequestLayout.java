package org.bed.knime.core.model.external;

import java.util.Arrays;

/**
 * The form of requests that a server takes for some design. An input is the parameters followed by
 * the rows, sent as two vectors or as one.
 *
 * @param opening the start of every request
 * @param parameters how many numbers describe a member
 * @param variables how many numbers describe a row; none if the outputs are fixed
 * @param rows how many rows one request holds
 * @param split whether the parameters and the rows are separate vectors
 */
record RequestLayout(String opening, int parameters, int variables, int rows, boolean split) {
  int inputSize() {
    return rowStart(rows);
  }

  /** Where a row's variables start in an input. */
  int rowStart(int row) {
    return parameters + row * variables;
  }

  /** Where the vector that holds the rows, or else the parameters, starts in an input. */
  int vectorStart(boolean ofRows) {
    return split && ofRows ? parameters : 0;
  }

  Request evaluate(double[] input) {
    return new Request(Request.EVALUATE, body(input, ""), rows);
  }

  /** Asks for the gradient of a weighted sum of the outputs, by one of the vectors. */
  Request gradient(double[] input, boolean byRows, double[] weights) {
    String more = wrt(byRows) + ",\"sens\":" + Arrays.toString(weights);
    return new Request("/Gradient", body(input, more), vector(input, byRows).length);
  }

  /** Asks for the outputs' slopes in a direction, which is laid out like an input. */
  Request jacobian(double[] input, boolean byRows, double[] direction) {
    String more = wrt(byRows) + ",\"vec\":" + Arrays.toString(vector(direction, byRows));
    return new Request("/ApplyJacobian", body(input, more), rows);
  }

  private String wrt(boolean rowsVector) {
    return ",\"outWrt\":0,\"inWrt\":" + (split && rowsVector ? 1 : 0);
  }

  private double[] vector(double[] input, boolean ofRows) {
    return Arrays.copyOfRange(
        input, vectorStart(ofRows), split && !ofRows ? parameters : input.length);
  }

  private String body(double[] input, String more) {
    String first = Arrays.toString(vector(input, false));
    String second = split ? "," + Arrays.toString(vector(input, true)) : "";
    return opening + ",\"input\":[" + first + second + "]" + more + "}";
  }
}
