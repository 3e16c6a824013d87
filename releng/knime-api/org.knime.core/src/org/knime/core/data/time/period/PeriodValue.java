package org.knime.core.data.time.period;

import java.time.Period;

public interface PeriodValue {
  Period getPeriod();
}
