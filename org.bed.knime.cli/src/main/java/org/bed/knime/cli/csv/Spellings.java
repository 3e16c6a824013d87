package org.bed.knime.cli.csv;

import java.util.Map;

/**
 * How a file spelled some numbers of a column. It travels through a step as the column's origin, so
 * that 1.10 comes out as 1.10.
 */
record Spellings(Map<Double, String> byValue) {}
