package org.bed.knime.core.step.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bed.knime.core.observation.RowSetting;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.table.ColumnSpec;
import org.bed.knime.core.table.ColumnType;

/** What the names of the measurements' columns say about which of them hold readings. */
public final class MeasuredNames {
  /** As people, pandas, R and KNIME number columns: y2, y_b, y_rep2, y.1, y...3 and y (#1). */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[_.-]*+(?:\\(#?\\d++\\)|(?:rep(?:licate)?+[_.-]?+)?+#?\\d{1,2}+)$|(?<=.)[_.-][a-d]$");

  /** Columns that tell rows apart. */
  private static final Pattern LABEL =
      Pattern.compile(
          "(rep(licate)?|run|batch|block|plate|well|subject|patient|sample|group|index|row|day|date"
              + "|note|comment|unit|name|label)s?([_.]?(no|nr|number|id))?|(.*[_.])?id|no|nr|unnamed:_\\d+");

  private MeasuredNames() {}

  /** Whether two names differ only in the number of a replicate. */
  static boolean areAlike(String first, String second) {
    return stem(first).equals(stem(second));
  }

  private static String stem(String name) {
    return NUMBER.matcher(Names.key(name)).replaceFirst("");
  }

  /**
   * Each column, and then each list of columns that are named like replicates.
   *
   * @param read the names that the model reads
   */
  public static List<String> choices(List<ColumnSpec> columns, List<String> read) {
    List<String> choices = new ArrayList<>(columns.stream().map(ColumnSpec::name).toList());
    Map<String, List<String>> byStem = new LinkedHashMap<>();
    for (ColumnSpec column : open(columns, read)) {
      byStem.computeIfAbsent(stem(column.name()), stem -> new ArrayList<>()).add(column.name());
    }
    byStem.values().stream()
        .filter(names -> names.size() > 1)
        .forEach(
            names ->
                choices.add(
                    String.join(String.join("", names).contains(",") ? "; " : ", ", names)));
    return choices;
  }

  /**
   * The measured column, if it is the only one that nothing else accounts for, and holds numbers.
   */
  public static Optional<String> guess(List<ColumnSpec> columns, List<String> read) {
    List<ColumnSpec> open =
        open(columns, read).stream()
            .filter(column -> !LABEL.matcher(Names.key(column.name())).matches())
            .toList();
    return open.size() == 1 && open.get(0).type() != ColumnType.TEXT
        ? Optional.of(open.get(0).name())
        : Optional.empty();
  }

  private static List<ColumnSpec> open(List<ColumnSpec> columns, List<String> read) {
    List<String> settings = Tables.words(RowSetting.values());
    return columns.stream()
        .filter(
            column ->
                Names.indexOf(read, column.name()) < 0
                    && Names.indexOf(settings, column.name()) < 0)
        .filter(
            column ->
                Names.same(column.name(), DesignTable.VALUE)
                    || !DesignTable.isBookkeeping(Names.key(column.name())))
        .toList();
  }
}
