package org.bed.knime.core.model.variable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bed.knime.core.support.Names;

/** Words that stand for their index: categories, or no and yes as 0 and 1. */
public final class Words implements Coding {
  private static final List<List<String>> NO_AND_YES =
      List.of(List.of("no", "yes"), List.of("false", "true"));

  private final List<String> words;
  private final Map<String, Integer> indices;
  private final boolean category;

  private Words(List<String> words, Map<String, Integer> indices, boolean category) {
    this.words = List.copyOf(words);
    this.indices = indices;
    this.category = category;
  }

  /** The distinct words among the texts, in order. Like names, they match in any letter case. */
  public static Words categories(List<String> texts) {
    List<String> words = new ArrayList<>();
    Map<String, Integer> indices = new HashMap<>();
    for (String text : texts) {
      if (indices.putIfAbsent(Names.key(text), words.size()) == null) {
        words.add(Names.trim(text));
      }
    }
    return new Words(words, indices, true);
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
          return Optional.of(new Words(spelled, indices, false));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public double number(String text) {
    Integer index = indices.get(Names.key(text));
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
