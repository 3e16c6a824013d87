package org.bed.knime.core.model.pde.field;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.MemberNumbers;
import org.bed.knime.core.model.pde.equation.Quantity;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;

/** Finds the part of the domain that holds the source, its plume and the sensors. */
public final class PlumeWindow {

  /** The path is a parabola, which a few points outline. */
  private static final int SAMPLES = 8;

  /** What has decayed to exp(−6) shows in no colour scale. */
  private static final double DECAYS_SHOWN = 6;

  private PlumeWindow() {}

  /** The window, reaching the given number of the plume's standard deviations beyond its path. */
  public static Domain of(
      MemberNumbers member, Sensor[] sensors, double time, Domain domain, double reach) {
    Transport transport = member.transport(0);
    double oldest = transport.decay() > 0 ? Math.min(time, DECAYS_SHOWN / transport.decay()) : time;
    double width = member.get(Quantity.WIDTH, 0);
    double[] x = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    double[] y = x.clone();
    double margin = 0;
    for (int sample = 0; sample <= SAMPLES; sample++) {
      double age = oldest * sample / SAMPLES;
      double middle = time - 0.5 * age;
      margin = reach * Math.sqrt(2 * transport.diffusivity() * age + 2 * width * width);
      double carriedX = age * (transport.windX() + transport.rateX() * middle);
      double carriedY = age * (transport.windY() + transport.rateY() * middle);
      include(x, member.get(Quantity.SOURCE_X, 0) + carriedX, margin, domain.xMin(), domain.xMax());
      include(y, member.get(Quantity.SOURCE_Y, 0) + carriedY, margin, domain.yMin(), domain.yMax());
    }
    margin = Math.max(0.3 * margin, 0.02 * reach * Math.max(x[1] - x[0], y[1] - y[0]));
    for (Sensor sensor : sensors) {
      include(x, sensor.x(), margin, domain.xMin(), domain.xMax());
      include(y, sensor.y(), margin, domain.yMin(), domain.yMax());
    }
    double least = 0.4 * Math.max(x[1] - x[0], y[1] - y[0]);
    include(x, 0.5 * (x[0] + x[1]), 0.5 * least, domain.xMin(), domain.xMax());
    include(y, 0.5 * (y[0] + y[1]), 0.5 * least, domain.yMin(), domain.yMax());
    return new Domain(x[0], x[1], y[0], y[1]);
  }

  private static void include(
      double[] range, double place, double margin, double low, double high) {
    double inside = Math.max(low, Math.min(high, place));
    range[0] = Math.min(range[0], Math.max(low, inside - margin));
    range[1] = Math.max(range[1], Math.min(high, inside + margin));
  }
}
