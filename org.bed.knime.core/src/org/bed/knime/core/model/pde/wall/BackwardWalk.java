package org.bed.knime.core.model.pde.wall;

import org.bed.knime.core.model.pde.equation.Domain;
import org.bed.knime.core.model.pde.equation.Sensor;
import org.bed.knime.core.model.pde.equation.Transport;

/**
 * Along one axis, where the substance that reaches a sensor was a given time, the lag, earlier. It
 * follows a random walk against the wind that the walls reflect; this record bounds that walk.
 *
 * @param lower the lower wall
 * @param upper the upper wall
 * @param start the sensor
 * @param diffusivity half the growth of the walk's variance per unit of lag
 * @param speed the walk's velocity at lag 0, which is minus the wind at the time of measuring
 * @param acceleration the growth of that velocity per unit of lag
 */
public record BackwardWalk(
    double lower,
    double upper,
    double start,
    double diffusivity,
    double speed,
    double acceleration) {
  /** Standard deviations beyond which a walk is taken never to go: a chance of 1e-9. */
  public static final double FAR = 6;

  /** The way back along x from a sensor. */
  public static BackwardWalk alongX(Transport by, Sensor from, Domain domain) {
    double speed = -(by.windX() + by.rateX() * from.time());
    return new BackwardWalk(
        domain.xMin(), domain.xMax(), from.x(), by.diffusivity(), speed, by.rateX());
  }

  /** The way back along y from a sensor. */
  public static BackwardWalk alongY(Transport by, Sensor from, Domain domain) {
    double speed = -(by.windY() + by.rateY() * from.time());
    return new BackwardWalk(
        domain.yMin(), domain.yMax(), from.y(), by.diffusivity(), speed, by.rateY());
  }

  /** The distance between the walls. */
  public double length() {
    return upper - lower;
  }

  /** The velocity at a lag. */
  public double velocity(double lag) {
    return speed + acceleration * lag;
  }

  /** The mean, were there no walls. */
  public double centre(double lag) {
    return start + lag * (speed + 0.5 * acceleration * lag);
  }

  /** The standard deviation, were there no walls. */
  public double spread(double lag) {
    return Math.sqrt(2 * diffusivity * lag);
  }

  /** The same walk with the axis turned round, so that each bound need be written only once. */
  public BackwardWalk mirrored() {
    return new BackwardWalk(-upper, -lower, -start, diffusivity, -speed, -acceleration);
  }

  /** Whether a walk without walls could be beyond one, to so many standard deviations. */
  public boolean touchesWall(double lag, double deviations) {
    double far = deviations * spread(lag);
    return centre(lag) - far <= lower || centre(lag) + far >= upper;
  }

  /** The highest that the walk can be, to the given number of standard deviations. */
  public double top(double lag, double deviations) {
    return Math.min(upper, Math.max(front(lag, deviations), lower + rebound(lag, deviations)));
  }

  /** The lowest that the walk can be. */
  public double bottom(double lag, double deviations) {
    return -mirrored().top(lag, deviations);
  }

  /**
   * The lag at which the wind alone first carries the walk onto a wall; infinite if it never does.
   */
  public double arrival() {
    return Math.min(arrivalBelow(), mirrored().arrivalBelow());
  }

  private double arrivalBelow() {
    double gap = start - lower;
    double closing = Math.sqrt(speed * speed - 2 * acceleration * gap) - speed;
    return gap > 0 && closing > 0 ? 2 * gap / closing : Double.POSITIVE_INFINITY;
  }

  /** How far the wind alone carries the walk downward at most, until the given lag. */
  public double descent(double lag) {
    double turn = Math.max(0, Math.min(lag, turningLag()));
    return Math.max(0, start - centre(turn)) + Math.max(0, centre(turn) - centre(lag));
  }

  /**
   * The time from this lag in which the walk's density, blurred by {@code blur}, moves by the given
   * number of its own widths. Long while the wind holds the walk against a wall.
   */
  public double timeToMove(double lag, double blur, double widths) {
    double velocity = velocity(lag);
    double turn = turningLag();
    // The time that the layer on a wall needs to answer to a turning wind.
    double response = Math.cbrt(diffusivity / (acceleration * acceleration));
    if (isHeldDown(lag) || mirrored().isHeldDown(lag)) {
      return turn > lag ? widths * (0.1 * (turn - lag) + 0.4 * response) : Double.POSITIVE_INFINITY;
    }
    double age = turn > 0 && turn < lag ? Math.min(lag, lag - turn + response) : lag;
    double distance = widths * Math.sqrt(2 * diffusivity * age + blur * blur);
    double last = Math.sqrt(velocity * velocity + 2 * Math.abs(acceleration) * distance);
    return 2 * distance / (Math.abs(velocity) + last);
  }

  private double turningLag() {
    return acceleration == 0 ? Double.NEGATIVE_INFINITY : -speed / acceleration;
  }

  private boolean isHeldDown(double lag) {
    return velocity(lag) < 0 && front(lag, FAR) < lower;
  }

  /** The highest that the walk can be if the lower wall is taken away. */
  private double front(double lag, double deviations) {
    double free = centre(lag) + deviations * spread(lag);
    double turn = turningLag();
    if (acceleration < 0 && turn > 0 && turn < lag) {
      return Math.min(free, upper + centre(lag) - centre(turn) + deviations * spread(lag - turn));
    }
    return free;
  }

  /**
   * The most that a walk can have climbed since it left the lower wall: the first peak of b·u² −
   * acceleration·u⁴/2 + c·u, where u² is the time since it left. The value at the longest time
   * never exceeds {@link #front}'s own bound, so later peaks do not matter.
   */
  private double rebound(double lag, double deviations) {
    double b = velocity(lag);
    double c = deviations * spread(1);
    double longest = Math.sqrt(lag);
    double u = acceleration > 0 ? longest : 0;
    for (int iteration = 0; iteration < 60; iteration++) {
      double slope = c + 2 * u * (b - acceleration * u * u);
      double curvature = 2 * b - 6 * acceleration * u * u;
      double next = u - slope / curvature;
      if (curvature >= 0 || next >= longest) {
        u = longest;
        break;
      }
      boolean settled = Math.abs(next - u) < 1e-5 * next;
      u = next;
      if (settled) {
        break;
      }
    }
    return u * (c + u * (b - 0.5 * acceleration * u * u));
  }
}
