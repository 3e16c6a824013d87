package org.bed.knime.core.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.bed.knime.core.run.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntriesTest {
  private static List<String> values(String list) {
    return Entries.values(list, "limits", "levels");
  }

  /** Decimal commas between bare commas are left out: 1,5,2,7 is also four whole numbers. */
  @Test
  void aListGivesTheSameValuesHoweverItIsSeparatedOrAnError() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3000; trial++) {
      int decimals = random.nextInt(4);
      List<String> levels =
          random
              .ints(2 + random.nextInt(5), -50, random.nextBoolean() ? 60 : 3000)
              .distinct()
              .mapToObj(
                  whole -> BigDecimal.valueOf(whole, decimals).stripTrailingZeros().toPlainString())
              .toList();
      for (String separator : List.of(",", ", ", " , ", ";", "; ", ",\u00a0")) {
        assertEquals(levels, values(String.join(separator, levels)));
        String commas =
            levels.stream()
                .map(level -> level.replace('.', ','))
                .collect(Collectors.joining(separator));
        if (levels.size() > 1 && !separator.equals(",")) {
          try {
            assertEquals(levels, values(commas), commas);
          } catch (BadInputException refused) {
            assertTrue(refused.getMessage().contains("comma"));
            assertTrue(decimals == 3 || (decimals > 0 && !separator.contains(";")), commas);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,5, 1,5", "0,5,1,5", "1,000", "0,05,0,1", "1,500; 2,500", "0.5, 1,000"})
  void aCommaThatMayLieWithinANumberIsRefused(String list) {
    assertThrows(BadInputException.class, () -> values(list));
  }

  @Test
  void wordsKeepTheirSeparatorsWithinQuotes() {
    assertEquals(List.of("1,2-diol", "a; b", "it's"), values("\"1,2-diol\", 'a; b', it's,"));
    assertEquals(List.of("1,2-diol", "water"), values("1,2-diol; water"));
    assertEquals(List.of("0.5", "1.5"), values("\"0,5\",\"1,5\""));
  }
}
