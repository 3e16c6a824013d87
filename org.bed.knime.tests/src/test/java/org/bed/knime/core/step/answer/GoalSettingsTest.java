package org.bed.knime.core.step.answer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.Settings;
import org.junit.jupiter.api.Test;

class GoalSettingsTest {
  @Test
  void levelMayHaveDecimalCommaUnlessItCouldSetOffThousands() {
    assertEquals(0.5, level("0.5"));
    assertEquals(0.5, level("0,5"));
    assertThrows(BadInputException.class, () -> level("1,000"));
  }

  private static double level(String text) {
    Settings settings = Settings.of(GoalSettings.ALL, Map.of("detect", text));
    return GoalSettings.optionalNumber(settings, GoalSettings.DETECT).orElseThrow();
  }
}
