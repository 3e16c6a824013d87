package org.bed.knime.cli.csv;

/**
 * A cell such as 1,2 in a column of text. A step that wants a number reads 1.2, and one that passes
 * the column on leaves it as it was.
 */
record CommaCell(String spelling) {
  @Override
  public String toString() {
    return Numeral.withPoint(spelling);
  }
}
