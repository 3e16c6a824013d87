package org.bed.knime.core.model.external;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;

/**
 * The options that every request hands to the server's model.
 *
 * @param json a JSON object as the user wrote it, or nothing
 */
public record Config(String json) {
  private static final String ROWS = "measurements";

  /** Checks the text. */
  public static Config parse(String text, String place) {
    if (!text.isEmpty() && Json.tryParse(text).isEmpty()) {
      throw new BadInputException(
          place,
          "config must be a JSON object such as {\"level\": 2}, but is "
              + Names.quote(text)
              + ". Put names in double quotes; in a CSV file, quote the cell and double them.");
    }
    return new Config(text);
  }

  /** The start of a request, without its closing brace. It gives the rows, if there are any. */
  String opening(String name, int rows) {
    List<String> fields = new ArrayList<>();
    if (rows > 0 && Json.parse(json).field(ROWS).text().isEmpty()) {
      fields.add(Json.quote(ROWS) + ":" + rows);
    }
    String own = json.isEmpty() ? "" : json.substring(1, json.length() - 1);
    if (!own.isBlank()) {
      fields.add(own);
    }
    return "{\"name\":" + Json.quote(name) + ",\"config\":{" + String.join(",", fields) + "}";
  }
}
