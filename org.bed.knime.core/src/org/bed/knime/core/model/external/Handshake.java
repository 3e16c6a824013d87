package org.bed.knime.core.model.external;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;

/** Asks a server what it can do and what sizes it takes, and refuses one that does not fit. */
final class Handshake {
  /** The derivatives that a server offers. */
  record Support(boolean gradient, boolean jacobian) {
    boolean any() {
      return gradient || jacobian;
    }
  }

  private final Endpoint endpoint;
  private final HttpConnection server;

  Handshake(Endpoint endpoint, HttpConnection server) {
    this.endpoint = endpoint;
    this.server = server;
  }

  Support support() throws InterruptedException {
    checkInfo();
    Request request =
        new Request("/ModelInfo", "{\"name\":" + Json.quote(endpoint.name()) + "}", 0);
    Reply reply = server.ask(request);
    Json support = reply.json().field("support");
    if (reply.status() != Reply.OK || !offers(support, "Evaluate")) {
      throw server.unexpected(request, reply, "support for Evaluate");
    }
    return new Support(offers(support, "Gradient"), offers(support, "ApplyJacobian"));
  }

  /** The layout for a design of this many rows. A server may insist on another number. */
  RequestLayout layout(Protocol protocol, int designRows) throws InterruptedException {
    SentNames parameters = protocol.parameters();
    boolean picks = protocol.picksOutput();
    String asked = protocol.config().opening(endpoint.name(), picks ? 0 : designRows);
    long[] inputs = sizes("/InputSizes", "inputSizes", asked);
    long[] outputs = sizes("/OutputSizes", "outputSizes", asked);
    if (outputs.length != 1 || outputs[0] < 1) {
      throw endpoint.fault(
          "declares the output sizes "
              + show(outputs)
              + ". Make it return one vector, with one number for each measurement.");
    }
    if (outputs[0] > designRows) {
      SizeLimit.MEASUREMENTS.check(
          outputs[0], endpoint.place(), "Make the server return one number for each measurement.");
    }
    int variables = picks ? 0 : protocol.variables().size();
    long[] split = {parameters.size(), outputs[0] * variables};
    long[] joined = {split[0] + split[1]};
    if (variables > 0 && Arrays.equals(inputs, new long[] {parameters.size()})) {
      throw endpoint.fault(
          "takes the parameters alone, and returns "
              + outputs[0]
              + " numbers. Set output to the name of a design variable that says, from 1, which of"
              + " them is read.");
    }
    if (!Arrays.equals(inputs, split) && !Arrays.equals(inputs, joined)) {
      throw endpoint.fault(
          "declares the input sizes "
              + show(inputs)
              + " for an output of length "
              + outputs[0]
              + ", but would be sent "
              + show(picks ? joined : split)
              + ". Parameters: "
              + parameters.describe()
              + ". Variables for each measurement: "
              + (picks ? "none" : protocol.variables().describe())
              + ". List what it takes in the settings parameters and variables, or change its"
              + " sizes.");
    }
    return new RequestLayout(
        picks ? asked : protocol.config().opening(endpoint.name(), (int) outputs[0]),
        parameters.size(),
        variables,
        (int) outputs[0],
        inputs.length == 2);
  }

  private void checkInfo() throws InterruptedException {
    Request request = new Request("/Info", "", 0);
    Reply reply = server.ask(request);
    if (reply.status() != Reply.OK
        || Numbers.parse(reply.json().field("protocolVersion").text()) != 1) {
      throw server.unexpected(request, reply, "protocol version 1.0");
    }
    List<String> models = reply.json().field("models").items().stream().map(Json::text).toList();
    if (!models.contains(endpoint.name())) {
      throw endpoint.fault(
          "has no model "
              + Names.quote(endpoint.name())
              + ". Set name to one that it has: "
              + (models.isEmpty() ? "none" : Names.list(models.stream().map(Names::quote).toList()))
              + ".");
    }
  }

  private long[] sizes(String path, String field, String opening) throws InterruptedException {
    Request request = new Request(path, opening + "}", 0);
    Reply reply = server.ask(request);
    Optional<double[]> sizes = reply.json().field(field).numbers();
    if (reply.status() != Reply.OK
        || sizes.isEmpty()
        || !Arrays.stream(sizes.get()).allMatch(size -> size >= 0 && size == Math.rint(size))) {
      throw server.unexpected(request, reply, "a list of sizes");
    }
    return Arrays.stream(sizes.get()).mapToLong(size -> (long) size).toArray();
  }

  private static boolean offers(Json support, String feature) {
    return support.field(feature).text().equals("true");
  }

  private static String show(long[] sizes) {
    return "[" + Names.list(Arrays.stream(sizes).mapToObj(Long::toString).toList()) + "]";
  }
}
