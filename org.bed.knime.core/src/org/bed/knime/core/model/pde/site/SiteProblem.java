package org.bed.knime.core.model.pde.site;

import java.util.List;
import java.util.Optional;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.PdeProblem;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.SourceShape;
import org.bed.knime.core.model.pde.flow.Dispersion;
import org.bed.knime.core.model.pde.flow.Flow;
import org.bed.knime.core.model.pde.flow.WindRecord;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;

/**
 * R ∂u/∂t = ∇·(D∇u) − v·∇u − R·decay·u + S, with zero normal derivative on walls and obstacles.
 *
 * @param domain where the walls are
 * @param shape the form of every source
 * @param corrected whether the network's output is added to S; there is then one source
 * @param numbers one for each of {@link PdeProblem#names}; the sources have their own
 * @param sources what releases the substance; one without a start begins at 0
 * @param retardation R
 * @param along the dispersivity along the flow
 * @param across that across it
 * @param table a wind record or a flow field, which takes the place of the wind's numbers
 */
public record SiteProblem(
    Domain domain,
    SourceShape shape,
    boolean corrected,
    List<ModelNumber> numbers,
    List<Emitter> sources,
    ModelNumber retardation,
    ModelNumber along,
    ModelNumber across,
    Optional<Flow> table) {
  /** One of the numbers. */
  public ModelNumber number(Quantity quantity) {
    return numbers.get(quantity.ordinal());
  }

  /** Whether the dispersion can depend on the flow. */
  public boolean disperses() {
    return along.isUncertain() || across.isUncertain() || along.known() + across.known() > 0;
  }

  /** The wind record, if there is one. */
  Optional<WindRecord> record() {
    return table.filter(WindRecord.class::isInstance).map(WindRecord.class::cast);
  }

  Flow flow(Members members, int member) {
    return table.orElseGet(
        () ->
            WindRecord.linear(
                number(Quantity.WIND_X).of(members, member),
                number(Quantity.WIND_Y).of(members, member),
                number(Quantity.WIND_X_RATE).of(members, member),
                number(Quantity.WIND_Y_RATE).of(members, member)));
  }

  Dispersion dispersion(Members members, int member) {
    return new Dispersion(
        number(Quantity.DIFFUSIVITY).of(members, member),
        along.of(members, member),
        across.of(members, member));
  }

  /** When a member's source begins. */
  static double start(Emitter source, Members members, int member) {
    double start = source.start().of(members, member);
    return start == Double.NEGATIVE_INFINITY ? 0 : start;
  }

  /** When it ends, which is never before it begins. */
  static double stop(Emitter source, Members members, int member) {
    return Math.max(start(source, members, member), source.stop().of(members, member));
  }
}
