package org.bed.knime.core.model.external;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Numbers;
import org.bed.knime.core.support.SizeLimit;

/** The numbers that are sent for a member or for a design row: names from a table, or constants. */
public final class SentNames {
  /** The constant is NaN for a name whose value comes from a table. */
  private record Entry(String name, double constant) {
    boolean isRead() {
      return Double.isNaN(constant);
    }
  }

  private final String place;
  private final List<Entry> entries;
  private final int[] positions;

  private SentNames(String place, List<Entry> entries) {
    this.place = place;
    this.entries = entries;
    this.positions =
        IntStream.range(0, entries.size()).filter(at -> entries.get(at).isRead()).toArray();
  }

  /**
   * Reads a list such as {@code rate, depth=1.5}.
   *
   * @param place what messages call the setting
   */
  public static SentNames parse(String text, String place) {
    SizeLimit.PARAMETERS.check(
        text.chars().filter(character -> ",;\n".indexOf(character) >= 0).count() + 1,
        place,
        "Keep the constants in the simulator.");
    List<Entry> entries = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String item : text.split("[,;\n]", -1)) {
      if (!Names.trim(item).isEmpty()) {
        Entry entry = entry(Names.trim(item), place);
        if (!seen.add(Names.key(entry.name()))) {
          throw new BadInputException(
              place, Names.quote(entry.name()) + " is listed twice. Remove one.");
        }
        entries.add(entry);
      }
    }
    return new SentNames(place, entries);
  }

  private static Entry entry(String item, String place) {
    int equals = item.indexOf('=');
    String name = equals < 0 ? item : Names.trim(item.substring(0, equals));
    double constant = equals < 0 ? Double.NaN : Numbers.parse(item.substring(equals + 1));
    boolean named = !name.isEmpty() && Double.isNaN(Numbers.parse(name));
    if (!named || (equals >= 0 && Double.isNaN(constant))) {
      throw new BadInputException(
          place,
          Names.quote(item)
              + " is neither a name nor name=number. Separate entries with commas, and write"
              + " decimals with a point.");
    }
    return new Entry(name, constant);
  }

  /** These arguments, spelled as the table spells them; all the offered names if none is listed. */
  public SentNames among(List<String> offered) {
    if (entries.isEmpty()) {
      return new SentNames(
          place, offered.stream().map(name -> new Entry(name, Double.NaN)).toList());
    }
    return new SentNames(place, entries.stream().map(entry -> match(entry, offered)).toList());
  }

  private Entry match(Entry entry, List<String> offered) {
    int index = Names.indexOf(offered, entry.name());
    String quoted = Names.quote(entry.name());
    if (entry.isRead() && index < 0) {
      throw new BadInputException(
          place,
          "no table gives "
              + quoted
              + ". "
              + Names.suggest(entry.name(), offered)
              + " For a constant, write name=number.");
    }
    if (!entry.isRead() && index >= 0) {
      throw new BadInputException(
          place, quoted + " is a constant here, but a table gives it too. Remove one of them.");
    }
    return index < 0 ? entry : new Entry(offered.get(index), Double.NaN);
  }

  /** The names whose values come from a table, in the order in which they are sent. */
  public List<String> names() {
    return entries.stream().filter(Entry::isRead).map(Entry::name).toList();
  }

  /** The entries that are constants, by name. */
  public Map<String, Double> constants() {
    Map<String, Double> constants = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> !entry.isRead())
        .forEach(entry -> constants.put(entry.name(), entry.constant()));
    return constants;
  }

  /** How many numbers are sent. */
  int size() {
    return entries.size();
  }

  /** Where one of the {@link #names} stands among the numbers. */
  int position(int name) {
    return positions[name];
  }

  /** Writes the numbers, given the value of each of the {@link #names}. */
  void write(IntToDoubleFunction valueOf, double[] target, int from) {
    int name = 0;
    for (int at = 0; at < entries.size(); at++) {
      Entry entry = entries.get(at);
      target[from + at] = entry.isRead() ? valueOf.applyAsDouble(name++) : entry.constant();
    }
  }

  /** The count and the names, for messages. */
  String describe() {
    String names = Names.list(entries.stream().map(Entry::name).toList());
    return entries.isEmpty() ? "none" : size() + " (" + names + ")";
  }
}
