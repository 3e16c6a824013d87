package org.bed.knime.core.model.external;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A value in a server's reply. Asking for what is not there gives an empty value, so that a reply's
 * form is judged once, where its content is needed.
 */
record Json(Object value) {
  private static final Json NOTHING = new Json(Map.of());
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .build();

  // The reference server prints lists as Python does, which is not JSON for these words.
  private static final Pattern PYTHON_WORD =
      Pattern.compile("(?<=[\\[,] ?)-?(?:nan|inf|None)(?= ?[,\\]])");

  /** The value that the text spells; an empty one if it is not JSON. Null reads as NaN. */
  static Json parse(String text) {
    return tryParse(text)
        .or(() -> tryParse(PYTHON_WORD.matcher(text).replaceAll("null")))
        .orElse(NOTHING);
  }

  /** The text as a JSON string. */
  static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  /** The object that the text spells, if it is strictly JSON. */
  static Optional<Json> tryParse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      Json json = read(parser);
      return parser.nextToken() == null ? Optional.of(json) : Optional.empty();
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  private static Json read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Json> fields = new HashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        parser.nextToken();
        fields.put(name, read(parser));
      }
      return new Json(fields);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return new Json(items);
    }
    if (token == JsonToken.VALUE_NULL) {
      return new Json(Double.NaN);
    }
    return new Json(token.isNumeric() ? parser.getDoubleValue() : parser.getText());
  }

  Json field(String name) {
    return value instanceof Map<?, ?> fields && fields.get(name) instanceof Json json
        ? json
        : NOTHING;
  }

  List<Json> items() {
    return value instanceof List<?> items
        ? items.stream().map(Json.class::cast).toList()
        : List.of();
  }

  /** A string, number or truth value as text; otherwise empty. */
  String text() {
    return value instanceof String || value instanceof Double ? value.toString() : "";
  }

  /** The content of a list that holds only numbers. */
  Optional<double[]> numbers() {
    List<Json> items = items();
    return value instanceof List && items.stream().allMatch(item -> item.value instanceof Double)
        ? Optional.of(items.stream().mapToDouble(item -> (Double) item.value).toArray())
        : Optional.empty();
  }
}
