package org.bed.knime.benchmarks.speed;

/**
 * One estimate to be made.
 *
 * @param study the name of a reference study
 * @param method one of the contender's ways of sampling
 */
record Request(String study, String method, int outer, int inner, long seed, int threads) {
  Request withSeed(long newSeed) {
    return new Request(study, method, outer, inner, newSeed, threads);
  }

  Request withThreads(int newThreads) {
    return new Request(study, method, outer, inner, seed, newThreads);
  }
}
