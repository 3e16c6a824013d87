package org.bed.knime.core.observation.shared;

import java.util.List;

/**
 * Which readings share an error. Their correlation is exp(−distance/scale), the distance being
 * √Σ(Δ/length)² over the named design variables.
 *
 * @param names the variables; with none, all readings have the same error
 * @param lengths one for each name; 0 if only readings with equal values share anything
 */
public record SharedBy(List<String> names, double[] lengths) {
  /** One error for all readings. */
  public static final SharedBy ALL = new SharedBy(List.of(), new double[0]);
}
