package org.bed.knime.core.step.model;

import java.util.ArrayList;
import java.util.List;
import org.bed.knime.core.model.site.ModelNumber;
import org.bed.knime.core.step.Setting;
import org.bed.knime.core.step.Settings;
import org.bed.knime.core.support.Names;

/** Ties a model's numbers to the parameters that are offered, and lists those that it took. */
final class ParameterBinder {
  private final List<String> offered;
  private final List<String> taken = new ArrayList<>();

  ParameterBinder(List<String> offered) {
    this.offered = offered;
  }

  /** The first of the names that is offered, or else the known value under the first name. */
  ModelNumber bind(List<String> names, double known) {
    for (String name : names) {
      int index = Names.indexOf(offered, name);
      if (index >= 0) {
        String spelled = offered.get(index);
        if (!taken.contains(spelled)) {
          taken.add(spelled);
        }
        return new ModelNumber(spelled, known, taken.indexOf(spelled));
      }
    }
    return ModelNumber.known(names.get(0), known);
  }

  /** The parameter with a setting's name, or else its value. */
  ModelNumber bind(Setting setting, Settings settings) {
    return bind(List.of(setting.key()), settings.number(setting));
  }

  /** The model's parameters. */
  List<String> taken() {
    return List.copyOf(taken);
  }
}
