package org.bed.knime.core.model.external;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.bed.knime.core.model.Cost;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.ForwardModel;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.external.Handshake.Support;
import org.bed.knime.core.run.Monitor;
import org.jspecify.annotations.Nullable;

/** A UM-Bridge 1.0 client. It touches neither the server nor the cache until it must predict. */
public final class ExternalModel implements ForwardModel {
  private record Terms(Support support, RequestLayout layout) {}

  private final Endpoint endpoint;
  private final SentNames parameters;
  private final SentNames variables;
  private final Differences differences;
  private final HttpConnection server;
  private final Evaluations evaluations;
  private final Map<Integer, Terms> termsByRows = new ConcurrentHashMap<>();
  private final Lock asking = new ReentrantLock();
  private @Nullable Support support;

  /** A model that sends the given arguments, and keeps replies in the cache folder if given one. */
  public ExternalModel(
      Endpoint endpoint,
      SentNames parameters,
      SentNames variables,
      Differences differences,
      Optional<Path> cache) {
    this.endpoint = endpoint;
    this.parameters = parameters;
    this.variables = variables;
    this.differences = differences;
    this.server = new HttpConnection(endpoint);
    this.evaluations =
        new Evaluations(endpoint, server, cache.map(root -> new CacheFolder(root, endpoint)));
  }

  @Override
  public List<String> parameters() {
    return parameters.names();
  }

  @Override
  public List<String> variables() {
    return variables.names();
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    Predictions out = new Predictions(members.size(), design.size(), slopeVariables.length);
    if (members.size() == 0 || design.size() == 0) {
      return out;
    }
    Terms terms = terms(design.size(), monitor);
    RequestPlan round =
        new RequestPlan(parameters, variables, terms.layout(), members, design, out);
    if (!terms.support().any()) {
      runWithDifferences(round, design, slopeVariables, out, monitor);
      return out;
    }
    if (terms.support().gradient() && slopeVariables.length > 0) {
      round.gradientByVariables(slopeVariables);
    } else {
      for (int slope = 0; slope < slopeVariables.length; slope++) {
        round.jacobianByVariable(slopeVariables[slope], slope);
      }
    }
    round.run(evaluations, endpoint.concurrency(), monitor);
    return out;
  }

  @Override
  public Optional<Predictions> sensitivities(
      Members members, Design design, int[] slopeParameters, Monitor monitor) {
    if (members.size() == 0 || design.size() == 0) {
      return Optional.empty();
    }
    Terms terms = terms(design.size(), monitor);
    if (!terms.support().any()) {
      return Optional.empty();
    }
    Predictions out = new Predictions(members.size(), design.size(), slopeParameters.length);
    RequestPlan round =
        new RequestPlan(parameters, variables, terms.layout(), members, design, out);
    boolean fewerRows = Math.min(design.size(), terms.layout().rows()) < slopeParameters.length;
    if (terms.support().gradient() && (fewerRows || !terms.support().jacobian())) {
      round.gradientByParameters(slopeParameters);
    } else {
      for (int slope = 0; slope < slopeParameters.length; slope++) {
        round.jacobianByParameter(slopeParameters[slope], slope);
      }
    }
    round.run(evaluations, endpoint.concurrency(), monitor);
    return Optional.of(out);
  }

  @Override
  public Cost cost() {
    return Cost.REQUESTS;
  }

  @Override
  public void close() {
    server.close();
    evaluations.close();
  }

  private void runWithDifferences(
      RequestPlan round, Design design, int[] slopeVariables, Predictions out, Monitor monitor) {
    Design[] moved = new Design[slopeVariables.length];
    for (int slope = 0; slope < moved.length; slope++) {
      moved[slope] = differences.moved(design, slopeVariables[slope]);
      round.valuesAt(moved[slope], slope);
    }
    round.run(evaluations, endpoint.concurrency(), monitor);
    for (int slope = 0; slope < moved.length; slope++) {
      int variable = slopeVariables[slope];
      for (int row = 0; row < design.size(); row++) {
        double step = moved[slope].get(row, variable) - design.get(row, variable);
        double[] slopes = out.slopes(row, slope);
        for (int member = 0; member < slopes.length; member++) {
          slopes[member] = (slopes[member] - out.values(row)[member]) / step;
        }
      }
    }
  }

  private Terms terms(int rows, Monitor monitor) {
    if (!termsByRows.containsKey(rows)) {
      RequestThreads.run(1, 1, monitor.quiet(), task -> agreeTerms(rows));
    }
    return Objects.requireNonNull(termsByRows.get(rows));
  }

  private void agreeTerms(int rows) throws InterruptedException {
    asking.lockInterruptibly();
    try {
      Handshake handshake = new Handshake(endpoint, server);
      if (support == null) {
        Support offered = handshake.support();
        evaluations.load();
        support = differences.always() ? new Support(false, false) : offered;
      }
      if (!termsByRows.containsKey(rows)) {
        termsByRows.put(rows, new Terms(support, handshake.layout(parameters, variables, rows)));
      }
    } finally {
      asking.unlock();
    }
  }
}
