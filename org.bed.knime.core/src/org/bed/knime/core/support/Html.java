package org.bed.knime.core.support;

/** Keeps text from being read as markup. */
public final class Html {
  private Html() {}

  /** The text, safe inside an element or a quoted attribute. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      switch (character) {
        case '&' -> safe.append("&amp;");
        case '<' -> safe.append("&lt;");
        case '>' -> safe.append("&gt;");
        case '"' -> safe.append("&quot;");
        case '\'' -> safe.append("&#39;");
        default ->
            safe.append(Character.isISOControl(character) && character != '\n' ? ' ' : character);
      }
    }
    return safe.toString();
  }

  /** An element that holds only text. The tag may carry attributes. */
  public static String element(String tag, String text) {
    int space = tag.indexOf(' ');
    return "<"
        + tag
        + ">"
        + escape(text)
        + "</"
        + (space < 0 ? tag : tag.substring(0, space))
        + ">";
  }
}
