package org.bed.knime.core.step.study;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bed.knime.core.model.formula.Formula;
import org.bed.knime.core.model.variable.Coding;
import org.bed.knime.core.model.variable.Times;
import org.bed.knime.core.model.variable.Variables;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.model.FormulaKind;
import org.bed.knime.core.step.model.ModelTable;
import org.bed.knime.core.support.Names;

/** Settles from the model what the tables leave open: whether 1:10 is a time, and AA is Aa. */
final class ModelWords {
  /** An apostrophe after a name is a rate's prime, and opens no word. */
  private static final Pattern QUOTED =
      Pattern.compile(
          "[\"\u201c\u201e]([^\"\u201c\u201d\\n]*+)[\"\u201c\u201d]|(?<![\\p{L}\\p{N}_])['\u2018]([^'\u2019\\n]*+)['\u2019]");

  private static final Pattern INNER_CAPITAL = Pattern.compile("\\p{Ll}\\p{Lu}|\\p{Lu}{2}\\p{Ll}");

  private ModelWords() {}

  /**
   * The codings as the model needs them.
   *
   * @param names all that may be design variables
   */
  static Codings settle(Codings codings, ModelTable model, List<String> names) {
    List<String> categories = model.categories();
    Optional<String> formula =
        model.kind().settings().stream()
            .filter(setting -> setting.key().equals("formula"))
            .map(model.settings()::text)
            .findFirst();
    if (categories.isEmpty() || formula.isEmpty()) {
      return codings.knowing(List.of(), categories);
    }
    List<String> quoted =
        QUOTED
            .matcher(formula.get())
            .results()
            .map(word -> word.group(word.group(1) == null ? 2 : 1))
            .toList();
    Formula parsed = FormulaKind.parse(model.settings(), model.place());
    List<String> mere =
        categories.stream()
            .filter(name -> mayBeLabels(codings, name))
            .filter(
                name ->
                    binds(
                        parsed,
                        codings.knowing(quoted, List.of(name)).of(names, categories, any -> false)))
            .toList();
    return codings.knowing(quoted, mere);
  }

  /** Whether a variable holds only listed times of day or durations, each in one spelling. */
  private static boolean mayBeLabels(Codings codings, String name) {
    if (!(codings.of(List.of(name), List.of(name), any -> false).coding(name)
            instanceof Times times)
        || times.areDates()
        || codings.isRanged(name)) {
      return false;
    }
    List<String> texts = codings.texts(name).stream().distinct().toList();
    return texts.stream().map(times::number).distinct().count() == texts.size();
  }

  /** A formula refuses words for a variable that it calculates with. */
  private static boolean binds(Formula formula, Variables variables) {
    try {
      formula
          .bind(
              formula.names().stream().filter(name -> Names.indexOf(variables, name) < 0).toList(),
              variables)
          .close();
      return true;
    } catch (BadInputException needsTimes) {
      return false;
    }
  }

  /** Warns where symbols such as AA and Aa, in which case usually matters, count as one word. */
  static void warnOfMerged(Codings codings, Variables variables, Monitor monitor) {
    for (String name : variables) {
      Coding coding = variables.coding(name);
      if (!coding.isCategory()) {
        continue;
      }
      Map<Double, Set<String>> spellings = new HashMap<>();
      for (String text : codings.texts(name)) {
        spellings
            .computeIfAbsent(coding.number(text), word -> new LinkedHashSet<>())
            .add(text.replace('_', ' '));
      }
      spellings.values().stream()
          .filter(same -> same.size() > 1 && !same.stream().allMatch(ModelWords::isProse))
          .findFirst()
          .ifPresent(
              same ->
                  monitor.warn(
                      "The values "
                          + Names.list(same.stream().map(Names::quote).toList())
                          + " of "
                          + name
                          + " differ only in letter case, and are taken as one. If they are"
                          + " different, list them all in the variable's levels in limits, or in"
                          + " the formula. If not, spell them alike."));
    }
  }

  /** Whether it is longer than a symbol, and in capitals, or has them only where a word starts. */
  private static boolean isProse(String word) {
    return word.length() > 2 && !INNER_CAPITAL.matcher(word).find();
  }
}
