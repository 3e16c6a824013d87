package org.bed.knime.core.problem;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.prior.Prior;
import org.bed.knime.core.prior.Role;
import org.bed.knime.core.support.Names;
import org.bed.knime.core.support.Vectors;

/**
 * What a design should teach: all parameters, those with one role, or some by name.
 *
 * @param role the role that they have, if that is how they are chosen
 * @param names their names otherwise; none for all
 */
public record Target(Optional<Role> role, List<String> names) {
  public static final Target ALL = new Target(Optional.empty(), List.of());
  public static final Target PHYSICAL = new Target(Optional.of(Role.PHYSICAL), List.of());
  public static final Target ERROR = new Target(Optional.of(Role.ERROR), List.of());

  /** The coordinates of the parameters that it is about. */
  public int[] coordinates(Prior prior) {
    return role.map(prior::coordinates)
        .orElseGet(
            () ->
                Vectors.indices(
                    prior.dimension(),
                    at -> names.isEmpty() || Names.indexOf(names, prior.names().get(at)) >= 0));
  }

  /**
   * The coordinates that are integrated out. None of them may move a parameter of the target, which
   * {@link Prior#leading} sees to.
   */
  public int[] nuisance(Prior prior) {
    return Vectors.others(prior.dimension(), coordinates(prior));
  }
}
