package org.bed.knime.core.eki;

import java.util.Arrays;
import org.bed.knime.core.support.Vectors;

/**
 * Outer samples sorted into groups that share a proposal.
 *
 * @param labels each outer sample's group, from 0; no group is empty
 */
public record Groups(int[] labels) {
  /** Groups from any whole-number labels, numbered in ascending order. */
  public static Groups of(int[] labels) {
    int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
    return new Groups(
        Arrays.stream(labels).map(label -> Arrays.binarySearch(distinct, label)).toArray());
  }

  /** The number of groups. */
  public int count() {
    return Arrays.stream(labels).max().orElse(-1) + 1;
  }

  /** The outer samples in a group. */
  public int[] members(int group) {
    return Vectors.indices(labels.length, member -> labels[member] == group);
  }
}
