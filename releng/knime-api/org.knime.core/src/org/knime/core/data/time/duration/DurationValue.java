package org.knime.core.data.time.duration;

import java.time.Duration;

public interface DurationValue {
  Duration getDuration();
}
