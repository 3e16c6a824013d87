package org.bed.knime.core.model.variable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bed.knime.core.support.Names;

/** Words that stand for their index: categories, or no and yes as 0 and 1. */
public final class Words implements Coding {
  private static final List<List<String>> NO_AND_YES =
      List.of(List.of("no", "yes"), List.of("false", "true"));

  private final List<String> words;
  private final Map<String, Integer> indices;
  private final Set<String> cased;
  private final boolean category;

  private Words(
      List<String> words, Map<String, Integer> indices, Set<String> cased, boolean category) {
    this.words = List.copyOf(words);
    this.indices = indices;
    this.cased = cased;
    this.category = category;
  }

  /** The distinct words among the texts, in order. Like names, they match in any letter case. */
  public static Words categories(List<String> texts) {
    return categories(texts, List.of());
  }

  /** The same, except that case tells words apart if one of the lists holds both, as AA and Aa. */
  public static Words categories(List<String> texts, List<List<String>> lists) {
    Set<String> cased = new HashSet<>();
    for (List<String> list : lists) {
      Map<String, String> spellings = new HashMap<>();
      for (String word : list) {
        if (!spellings.computeIfAbsent(Names.key(word), key -> exact(word)).equals(exact(word))) {
          cased.add(Names.key(word));
        }
      }
    }
    List<String> words = new ArrayList<>();
    Map<String, Integer> indices = new HashMap<>();
    for (String text : texts) {
      if (indices.putIfAbsent(key(text, cased), words.size()) == null) {
        words.add(Names.trim(text));
      }
    }
    return new Words(words, indices, cased, true);
  }

  private static String key(String text, Set<String> cased) {
    String key = Names.key(text);
    return cased.contains(key) ? exact(text) : key;
  }

  private static String exact(String text) {
    return Names.trim(text).replace(' ', '_');
  }

  /** No and yes, spelled like the texts, if these hold no other word and no number but 0 and 1. */
  public static Optional<Words> yesOrNo(List<String> texts) {
    Map<String, Integer> indices = Map.of("no", 0, "false", 0, "0", 0, "yes", 1, "true", 1, "1", 1);
    if (!texts.stream().allMatch(text -> indices.containsKey(Names.key(text)))) {
      return Optional.empty();
    }
    for (String text : texts) {
      for (List<String> pair : NO_AND_YES) {
        if (pair.contains(Names.key(text))) {
          List<String> spelled = pair.stream().map(word -> like(Names.trim(text), word)).toList();
          return Optional.of(new Words(spelled, indices, Set.of(), false));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public double number(String text) {
    Integer index = indices.get(key(text, cased));
    return index == null ? Double.NaN : index;
  }

  @Override
  public String text(double value) {
    return value == Math.rint(value) && value >= 0 && value < words.size()
        ? words.get((int) value)
        : Reals.ANY.text(value);
  }

  @Override
  public String expected() {
    return "one of " + Names.list(words);
  }

  @Override
  public List<String> words() {
    return words;
  }

  @Override
  public boolean isCategory() {
    return category;
  }

  private static String like(String example, String word) {
    int capitals = Math.toIntExact(example.chars().filter(Character::isUpperCase).count());
    int end = capitals > 1 ? word.length() : capitals;
    return word.substring(0, end).toUpperCase(Locale.ROOT) + word.substring(end);
  }
}
