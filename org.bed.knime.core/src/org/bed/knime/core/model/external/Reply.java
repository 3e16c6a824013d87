package org.bed.knime.core.model.external;

/** What a server answered. */
record Reply(int status, String text, Json json) {
  static final int OK = 200;
  static final int MODEL_FAILED = 500;

  /** Two lines of a message; a stack trace belongs in the log. */
  private static final int LONGEST_SHOWN = 200;

  /** The server's own words, fit for one line of a message. */
  String describe() {
    String message = json.field("error").field("message").text();
    String said = message.isEmpty() ? text : message;
    String shown = said.length() > LONGEST_SHOWN ? said.substring(0, LONGEST_SHOWN) + "..." : said;
    return "status "
        + status
        + " and \""
        + shown.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ").strip()
        + '"';
  }
}
