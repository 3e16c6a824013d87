package org.bed.knime.core.model.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.bed.knime.core.model.Design;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.run.Monitor;

/**
 * All the requests of one call, planned first and then sent side by side. If the server takes a
 * fixed number of rows, the design goes in batches, and the last row is repeated to fill the last.
 * If its outputs are fixed, one request serves all rows.
 */
final class RequestPlan {
  /** Copies the number at {@code from} of a reply to the member's place in an array. */
  private record Copy(int from, double[] target) {}

  /** A request that every member needs, and where its reply goes. */
  private record Question(
      Design design, int firstRow, Function<double[], Request> request, List<Copy> copies) {}

  private final SentNames parameters;
  private final SentNames variables;
  private final boolean picks;
  private final RequestLayout layout;
  private final Design design;
  private final Members members;
  private final Predictions out;
  private final List<Question> questions = new ArrayList<>();
  private int firstFailure = Integer.MAX_VALUE;

  /** Plans the values, to which the other methods add the slopes. */
  RequestPlan(
      Protocol protocol, RequestLayout layout, Members members, Design design, Predictions out) {
    this.parameters = protocol.parameters();
    this.variables = protocol.variables();
    this.picks = protocol.picksOutput();
    this.layout = layout;
    this.members = members;
    this.design = design;
    this.out = out;
    askForEachRow(design, layout::evaluate, out::values);
  }

  /** Plans the values at another design, which go where a slope belongs. */
  void valuesAt(Design moved, int slope) {
    askForEachRow(moved, layout::evaluate, row -> out.slopes(row, slope));
  }

  /** As an output depends on its own row alone, the gradient of their sum holds every slope. */
  void gradientByVariables(int[] wanted) {
    double[] ones = new double[layout.rows()];
    Arrays.fill(ones, 1);
    for (int first = 0; first < design.size(); first += layout.rows()) {
      List<Copy> copies = new ArrayList<>();
      for (int row = first; row < batchEnd(first); row++) {
        int start = layout.rowStart(row - first) - layout.vectorStart(true);
        addSlopes(copies, row, slope -> start + variables.position(wanted[slope]));
      }
      questions.add(
          new Question(design, first, input -> layout.gradient(input, true, ones), copies));
    }
  }

  void gradientByParameters(int[] wanted) {
    for (int row = 0; row < design.size(); row++) {
      int inBatch = slot(row);
      Function<double[], Request> request =
          input -> layout.gradient(input, false, unit(layout.rows(), inBatch));
      List<Copy> copies = new ArrayList<>();
      addSlopes(copies, row, slope -> parameters.position(wanted[slope]));
      questions.add(new Question(design, picks ? 0 : row - inBatch, request, copies));
    }
  }

  void jacobianByVariable(int variable, int slope) {
    double[] direction = new double[layout.inputSize()];
    for (int row = 0; row < layout.rows(); row++) {
      direction[layout.rowStart(row) + variables.position(variable)] = 1;
    }
    askForEachRow(
        design, input -> layout.jacobian(input, true, direction), row -> out.slopes(row, slope));
  }

  void jacobianByParameter(int parameter, int slope) {
    askForEachRow(
        design,
        input -> layout.jacobian(input, false, unit(input.length, parameters.position(parameter))),
        row -> out.slopes(row, slope));
  }

  int requests() {
    return Math.multiplyExact(members.size(), questions.size());
  }

  /** Sends what was planned, and fills the predictions. */
  void run(Evaluations evaluations, int concurrency, Monitor monitor) {
    RequestThreads.run(requests(), concurrency, monitor, task -> answer(task, evaluations));
    evaluations.warnIfFull(monitor);
  }

  private void answer(int task, Evaluations evaluations) throws InterruptedException {
    int member = task / questions.size();
    Question question = questions.get(task % questions.size());
    double[] input = new double[layout.inputSize()];
    parameters.write(parameter -> members.column(parameter)[member], input, 0);
    for (int inBatch = 0; inBatch < layout.rows() && !picks; inBatch++) {
      int row = Math.min(question.firstRow() + inBatch, design.size() - 1);
      variables.write(
          variable -> question.design().get(row, variable), input, layout.rowStart(inBatch));
    }
    Request request = question.request().apply(input);
    Outcome outcome =
        Arrays.stream(input).allMatch(Double::isFinite)
            ? evaluations.get(request)
            : Outcome.failed(request.numbers(), "an input is not finite, so it was not sent");
    for (Copy copy : question.copies()) {
      copy.target()[member] = outcome.numbers()[copy.from()];
      if (!Double.isFinite(copy.target()[member])) {
        explain(task, outcome);
      }
    }
  }

  /** Keeps the earliest task's reason, so that the message does not depend on timing. */
  private synchronized void explain(int task, Outcome outcome) {
    if (task < firstFailure) {
      firstFailure = task;
      out.explainFailure(outcome.explanation());
    }
  }

  private void askForEachRow(
      Design at, Function<double[], Request> request, IntFunction<double[]> targetOfRow) {
    for (int first = 0; first < at.size(); first = batchEnd(first)) {
      List<Copy> copies = new ArrayList<>();
      for (int row = first; row < batchEnd(first); row++) {
        copies.add(new Copy(slot(row), targetOfRow.apply(row)));
      }
      questions.add(new Question(at, first, request, copies));
    }
  }

  private void addSlopes(List<Copy> copies, int row, IntUnaryOperator placeInReply) {
    for (int slope = 0; slope < out.slopeCount(); slope++) {
      copies.add(new Copy(placeInReply.applyAsInt(slope), out.slopes(row, slope)));
    }
  }

  private int batchEnd(int first) {
    return picks ? design.size() : Math.min(design.size(), first + layout.rows());
  }

  /** Where a row's value stands in a reply. */
  private int slot(int row) {
    return picks ? (int) design.get(row, 0) - 1 : row % layout.rows();
  }

  private static double[] unit(int length, int index) {
    double[] unit = new double[length];
    unit[index] = 1;
    return unit;
  }
}
