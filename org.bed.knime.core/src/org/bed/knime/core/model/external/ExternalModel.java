package org.bed.knime.core.model.external;

import java.nio.file.Path;
import java.util.ArrayList;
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
import org.bed.knime.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/** A UM-Bridge 1.0 client. It touches neither the server nor the cache until it must predict. */
public final class ExternalModel implements ForwardModel {
  private record Terms(Support support, RequestLayout layout) {}

  private final Endpoint endpoint;
  private final Protocol protocol;
  private final Spending spending;
  private final Differences differences;
  private final HttpConnection server;
  private final Evaluations evaluations;
  private final Map<Integer, Terms> termsByRows = new ConcurrentHashMap<>();
  private final Lock asking = new ReentrantLock();
  private @Nullable Support support;

  /** A model that sends the given arguments, and keeps replies in the cache folder if given one. */
  public ExternalModel(
      Endpoint endpoint,
      Protocol protocol,
      Spending spending,
      Differences differences,
      Optional<Path> cache) {
    this.endpoint = endpoint;
    this.protocol = protocol;
    this.spending = spending;
    this.differences = differences;
    this.server = new HttpConnection(endpoint, spending);
    this.evaluations =
        new Evaluations(
            endpoint, server, spending, cache.map(root -> new CacheFolder(root, endpoint)));
  }

  @Override
  public List<String> parameters() {
    return protocol.parameters().names();
  }

  @Override
  public List<String> variables() {
    return protocol.variables().names();
  }

  @Override
  public Predictions predict(
      Members members, Design design, int[] slopeVariables, Monitor monitor) {
    Predictions out = new Predictions(members.size(), design.size(), slopeVariables.length);
    if (members.size() == 0 || design.size() == 0) {
      return out;
    }
    Terms terms = terms(design.size(), monitor);
    RequestPlan round = plan(terms.layout(), members, design, out);
    if (protocol.picksOutput() || !terms.support().any()) {
      // The number of an output has no slope.
      runWithDifferences(
          round, design, protocol.picksOutput() ? NO_SLOPES : slopeVariables, out, monitor);
      return out;
    }
    if (terms.support().gradient() && slopeVariables.length > 0) {
      round.gradientByVariables(slopeVariables);
    } else {
      for (int slope = 0; slope < slopeVariables.length; slope++) {
        round.jacobianByVariable(slopeVariables[slope], slope);
      }
    }
    send(round, monitor);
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
    RequestPlan round = plan(terms.layout(), members, design, out);
    boolean fewerRows = Math.min(design.size(), terms.layout().rows()) < slopeParameters.length;
    if (terms.support().gradient() && (fewerRows || !terms.support().jacobian())) {
      round.gradientByParameters(slopeParameters);
    } else {
      for (int slope = 0; slope < slopeParameters.length; slope++) {
        round.jacobianByParameter(slopeParameters[slope], slope);
      }
    }
    send(round, monitor);
    return Optional.of(out);
  }

  @Override
  public Cost cost() {
    return Cost.REQUESTS;
  }

  @Override
  public void close() {
    evaluations.close();
  }

  /** The count of its requests. */
  public Spending spending() {
    return spending;
  }

  /** The number of its fixed outputs, or 0 if it is sent rows. Asks the server. */
  public int outputs(Monitor monitor) {
    return protocol.picksOutput() ? terms(1, monitor).layout().rows() : 0;
  }

  /** How many rows of a design of this size one request holds. Asks the server. */
  public int rowsInRequest(int rows, Monitor monitor) {
    return protocol.picksOutput() ? rows : terms(rows, monitor).layout().rows();
  }

  /** Runs each member, a row of parameters, at a design of its own. */
  public List<Predictions> predictEach(double[][] members, List<Design> designs, Monitor monitor) {
    List<Predictions> each = new ArrayList<>();
    List<RequestPlan> plans = new ArrayList<>();
    for (Design design : designs) {
      Predictions out = new Predictions(1, design.size(), 0);
      plans.add(
          plan(
              terms(design.size(), monitor).layout(),
              Members.one(members[each.size()]),
              design,
              out));
      each.add(out);
    }
    // All at once, so that a second try never takes a planned run's request.
    spending.reserve(plans.stream().mapToInt(RequestPlan::requests).sum());
    RequestThreads.run(
        plans.size(),
        endpoint.concurrency(),
        monitor,
        at -> plans.get(at).run(evaluations, endpoint.concurrency(), monitor.quiet()));
    return each;
  }

  private void send(RequestPlan plan, Monitor monitor) {
    spending.reserve(plan.requests());
    plan.run(evaluations, endpoint.concurrency(), monitor);
  }

  private RequestPlan plan(RequestLayout layout, Members members, Design design, Predictions out) {
    for (int row = 0; protocol.picksOutput() && row < design.size(); row++) {
      checkOutput(design.get(row, 0), layout.rows());
    }
    return new RequestPlan(protocol, layout, members, design, out);
  }

  /** Refuses a value that numbers none of so many outputs. */
  public void checkOutput(double value, int outputs) {
    if (!(value >= 1 && value <= outputs && value == Math.rint(value))) {
      throw endpoint.fault(
          String.format(
              "returns %1$d numbers, so %2$s must be a whole number from 1 to %1$d, but is %3$s."
                  + " Correct the tables; in limits, give %2$s a step of 1.",
              outputs, variables().get(0), Numbers.exact(value)));
    }
  }

  private void runWithDifferences(
      RequestPlan round, Design design, int[] slopeVariables, Predictions out, Monitor monitor) {
    Design[] moved = new Design[slopeVariables.length];
    for (int slope = 0; slope < moved.length; slope++) {
      moved[slope] = differences.moved(design, slopeVariables[slope]);
      round.valuesAt(moved[slope], slope);
    }
    send(round, monitor);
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

  private Terms terms(int designRows, Monitor monitor) {
    int rows = protocol.picksOutput() ? 1 : designRows;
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
        termsByRows.put(rows, new Terms(support, handshake.layout(protocol, rows)));
      }
    } finally {
      asking.unlock();
    }
  }
}
