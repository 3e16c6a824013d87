/** Tables as CSV files, read in the forms that people and spreadsheets save them in. */
@NullMarked
package org.bed.knime.cli.csv;

import org.jspecify.annotations.NullMarked;
