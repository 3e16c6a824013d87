package org.bed.knime.core.model.pde.equation;

import static org.bed.knime.core.model.pde.equation.PdeProblem.FIRST_WEIGHT;
import static org.bed.knime.core.model.pde.equation.PdeProblem.NUMBERS;

import java.util.Arrays;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.support.Numbers;

/** Every number of every member: from the member's column where it has one, else the setting. */
public final class MemberNumbers {
  private static final double[] FIXED = {};

  private final double[] settings;
  private final int[] uncertain;
  private final double[][] columns = new double[NUMBERS][];
  private final int size;

  /** {@code uncertain} tells which of the problem's numbers each column of the members holds. */
  public MemberNumbers(double[] settings, int[] uncertain, Members members) {
    this.settings = settings;
    this.uncertain = uncertain;
    this.size = members.size();
    Arrays.fill(columns, FIXED);
    for (int parameter = 0; parameter < uncertain.length; parameter++) {
      columns[uncertain[parameter]] = members.column(parameter);
    }
  }

  /** The number of members. */
  public int size() {
    return size;
  }

  /** One number of one member. */
  public double get(Quantity quantity, int member) {
    return get(quantity.ordinal(), member);
  }

  private double get(int number, int member) {
    return columns[number] == FIXED ? settings[number] : columns[number][member];
  }

  /** Whether any quantity from the first to the last is uncertain. */
  public boolean varies(Quantity first, Quantity last) {
    for (int number = first.ordinal(); number <= last.ordinal(); number++) {
      if (columns[number] != FIXED) {
        return true;
      }
    }
    return false;
  }

  /** Whether the diffusivity, the decay or the wind is uncertain. */
  public boolean transportVaries() {
    return varies(Quantity.DIFFUSIVITY, Quantity.WIND_Y_RATE);
  }

  /** Whether members can differ in more than where the source is and what it releases. */
  public boolean kernelVaries() {
    return transportVaries() || varies(Quantity.WIDTH, Quantity.WIDTH);
  }

  /** Whether two members have the same diffusivity, decay and wind. */
  public boolean sameTransport(int first, int second) {
    for (int number = 0; number <= Quantity.WIND_Y_RATE.ordinal(); number++) {
      if (columns[number] != FIXED && columns[number][first] != columns[number][second]) {
        return false;
      }
    }
    return true;
  }

  /** What carries a member's substance. */
  public Transport transport(int member) {
    return new Transport(
        get(Quantity.DIFFUSIVITY, member),
        get(Quantity.DECAY, member),
        get(Quantity.WIND_X, member),
        get(Quantity.WIND_Y, member),
        get(Quantity.WIND_X_RATE, member),
        get(Quantity.WIND_Y_RATE, member));
  }

  /** A member's correction to the source. */
  public Network network(int member) {
    double[] weights = new double[Network.WEIGHTS];
    for (int weight = 0; weight < weights.length; weight++) {
      weights[weight] = get(FIRST_WEIGHT + weight, member);
    }
    return new Network(weights);
  }

  /** Whether the equation makes sense with this member's numbers. */
  public boolean possible(int member) {
    return impossibleNumber(member) < 0;
  }

  /** Why a member is not {@link #possible}. */
  public String fault(int member) {
    int number = impossibleNumber(member);
    double value = get(number, member);
    return PdeProblem.names().get(number)
        + (Double.isFinite(value) ? " must be above 0" : " must be a finite number")
        + ", but is "
        + Numbers.brief(value)
        + " (give its prior bounds, or a distribution such as lognormal)";
  }

  private int impossibleNumber(int member) {
    for (int number : uncertain) {
      double value = columns[number][member];
      boolean positive =
          number == Quantity.DIFFUSIVITY.ordinal() || number == Quantity.WIDTH.ordinal();
      if (!Double.isFinite(value) || (positive && value <= 0)) {
        return number;
      }
    }
    return -1;
  }
}
