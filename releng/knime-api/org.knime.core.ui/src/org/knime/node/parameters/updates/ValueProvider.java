package org.knime.node.parameters.updates;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

@Retention(RetentionPolicy.RUNTIME)
public @interface ValueProvider {
  @SuppressWarnings("rawtypes")
  Class<? extends StateProvider> value();
}
