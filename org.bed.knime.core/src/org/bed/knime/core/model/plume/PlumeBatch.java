package org.bed.knime.core.model.plume;

import java.util.Arrays;
import org.bed.knime.core.model.Members;
import org.bed.knime.core.model.Predictions;
import org.bed.knime.core.model.plume.Panels.Moment;
import org.bed.knime.core.model.site.Emitter;
import org.bed.knime.core.model.site.ModelNumber;

/** One thread's share of a request: cuts each reading into panels, and adds up what they give. */
final class PlumeBatch {
  /**
   * A beam is followed to this many widths from the centre line, where 3e-7 of the peak is left.
   */
  private static final double WIDTHS = 5.5;

  /** The longest panel in u. The distance changes by a factor of three at most along it. */
  private static final double LONGEST_PANEL = 1;

  /** A beam that passes through a source is resolved down to this share of its length. */
  private static final double FINEST_SHARE = 1e-4;

  private final PlumeProblem plume;
  private final Request request;
  private final Members members;
  private final Predictions predictions;
  private final Panels panels;
  private final boolean beams;
  private final boolean measured;
  private final int[] rowOf;
  private final int[] memberOf;
  private final int[] sourceOf;

  /** The share of the beam's length at which sinh(u) is 0, and what that gains with sinh(u). */
  private final double[] closest;

  private final double[] closestStep;

  /** The derivatives of one panel: by the parameters, then by each {@link PlumeVariable}. */
  private final double[] slopes;

  private int row;
  private int member;
  private int source;
  private double along;
  private double across;
  private double alongSpan;
  private double acrossSpan;

  /**
   * What all threads share.
   *
   * @param wanted for each derivative that is asked for, its place in {@link #slopes}
   * @param veerSine of each member's veer
   * @param veerCosine of each member's veer
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Request(
      Members members,
      Receptor[] receptors,
      int[] wanted,
      double[] veerSine,
      double[] veerCosine,
      Predictions predictions) {
    double sine(int row, int member) {
      return receptors[row].sine() * veerCosine[member]
          + receptors[row].cosine() * veerSine[member];
    }

    double cosine(int row, int member) {
      return receptors[row].cosine() * veerCosine[member]
          - receptors[row].sine() * veerSine[member];
    }
  }

  PlumeBatch(PlumeProblem plume, PlumeColumns columns, Request request, int capacity) {
    this.plume = plume;
    this.request = request;
    members = request.members();
    predictions = request.predictions();
    beams = columns.has(PlumeVariable.X_END);
    measured = columns.has(PlumeVariable.WIND_SD);
    boolean grows =
        measured || differsFromZero(plume.growthY()) || differsFromZero(plume.growthZ());
    panels = new Panels(capacity, beams, measured, grows, request.wanted().length > 0);
    rowOf = new int[capacity];
    memberOf = new int[capacity];
    sourceOf = new int[capacity];
    closest = new double[capacity];
    closestStep = new double[capacity];
    slopes = new double[members.parameterCount() + PlumeVariable.values().length];
  }

  private static boolean differsFromZero(ModelNumber number) {
    return number.isUncertain() || number.known() != 0;
  }

  /** Adds one member's reading of one row, at the latest on {@link #flush}. */
  void add(int nextRow, int nextMember) {
    row = nextRow;
    member = nextMember;
    Receptor receptor = request.receptors()[row];
    predictions.values(row)[member] = get(plume.background());
    for (int slope = 0; slope < request.wanted().length; slope++) {
      if (request.wanted()[slope] == plume.background().parameter()) {
        predictions.slopes(row, slope)[member] = 1;
      }
    }
    double sine = request.sine(row, member);
    double cosine = request.cosine(row, member);
    alongSpan = -receptor.spanX() * sine - receptor.spanY() * cosine;
    acrossSpan = receptor.spanY() * sine - receptor.spanX() * cosine;
    for (source = 0; source < plume.sources().size(); source++) {
      Emitter emitter = plume.sources().get(source);
      if (receptor.time() < get(emitter.start()) || receptor.time() >= get(emitter.stop())) {
        continue;
      }
      double east = receptor.x() - get(emitter.x());
      double north = receptor.y() - get(emitter.y());
      along = get(plume.back()) - east * sine - north * cosine;
      across = get(plume.aside()) + north * sine - east * cosine;
      if (alongSpan * alongSpan + acrossSpan * acrossSpan > Panels.NEAREST * Panels.NEAREST) {
        cutBeam(receptor, receptor.z() - get(emitter.z()));
      } else if (along > Panels.NEAREST) {
        addPanel(0, 0, beams ? 0.5 : 1, 0.5, 0);
      }
    }
  }

  private double get(ModelNumber number) {
    return number.of(members, member);
  }

  /** Finds the part of the beam that lies in the plume, and cuts it at the centre line. */
  private void cutBeam(Receptor receptor, double above) {
    double lastAlong = along + alongSpan;
    if (along <= Panels.NEAREST && lastAlong <= Panels.NEAREST) {
      return;
    }
    double crossing = -across / acrossSpan;
    double distance = along + crossing * alongSpan;
    if (!(crossing > 0 && crossing < 1 && distance > Panels.NEAREST)) {
      crossing = Double.NaN;
      boolean startIsNearer = Math.abs(across) * lastAlong < Math.abs(across + acrossSpan) * along;
      distance =
          along > Panels.NEAREST && (startIsNearer || lastAlong <= Panels.NEAREST)
              ? along
              : lastAlong;
    }
    double cone =
        WIDTHS
            * get(plume.spreadY())
            * receptor.turbulence().lateral()
            / Turbulence.lateralDamping(measured, distance);
    if (get(plume.growthY()) != 0) {
      cone *= Math.exp(get(plume.growthY()) * Math.log(distance / Panels.PIVOT));
    }
    double from = 0;
    double to = 1;
    for (int side = -1; side <= 1; side += 2) {
      double inside = cone * along + side * across;
      double gain = cone * alongSpan + side * acrossSpan;
      if (gain > 0) {
        from = Math.max(from, -inside / gain);
      } else if (gain < 0) {
        to = Math.min(to, -inside / gain);
      } else if (inside < 0) {
        return;
      }
    }
    if (from >= to) {
      return;
    }
    double perSquare = 1 / (alongSpan * alongSpan + acrossSpan * acrossSpan);
    double nearest = -(along * alongSpan + across * acrossSpan) * perSquare;
    double miss = (along * acrossSpan - across * alongSpan) * perSquare;
    double step = Math.sqrt(miss * miss + above * above * perSquare + FINEST_SHARE * FINEST_SHARE);
    double first = asinh((from - nearest) / step);
    double last = asinh((to - nearest) / step);
    double centre = Double.isNaN(crossing) ? first : asinh((crossing - nearest) / step);
    addPanels(first, centre, nearest, step);
    addPanels(centre, last, nearest, step);
  }

  private static double asinh(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }

  private void addPanels(double from, double to, double nearest, double step) {
    int count = (int) Math.ceil((to - from) * (1 / LONGEST_PANEL));
    double half = 0.5 * (to - from) / count;
    for (int panel = 0; panel < count; panel++) {
      addPanel(from + (2 * panel + 1) * half, half, half * step, nearest, step);
    }
  }

  private void addPanel(double middle, double half, double weight, double nearest, double step) {
    if (panels.isFull()) {
      flush();
    }
    Receptor receptor = request.receptors()[row];
    Turbulence turbulence = receptor.turbulence();
    double height = get(plume.sources().get(source).z());
    int at = panels.size++;
    rowOf[at] = row;
    memberOf[at] = member;
    sourceOf[at] = source;
    closest[at] = nearest;
    closestStep[at] = step;
    panels.middle[at] = middle;
    panels.half[at] = half;
    panels.weight[at] = weight / (2 * Math.PI * receptor.speed() * get(plume.drift()));
    panels.along[at] = along + nearest * alongSpan;
    panels.alongStep[at] = step * alongSpan;
    panels.across[at] = across + nearest * acrossSpan;
    panels.acrossStep[at] = step * acrossSpan;
    panels.perLateral[at] = 1 / (turbulence.lateral() * get(plume.spreadY()));
    panels.perVertical[at] = 1 / (turbulence.vertical() * get(plume.spreadZ()));
    panels.growthY[at] = get(plume.growthY());
    panels.growthZ[at] = get(plume.growthZ()) + turbulence.growth();
    panels.linear[at] = turbulence.linear();
    panels.square[at] = turbulence.square();
    panels.direct[at] = receptor.z() - height;
    panels.reflected[at] = receptor.z() + height;
  }

  /** Integrates the panels that wait, and adds them to their readings. */
  void flush() {
    panels.integrate();
    int[] wanted = request.wanted();
    for (int at = 0; at < panels.size; at++) {
      int own = memberOf[at];
      Emitter emitter = plume.sources().get(sourceOf[at]);
      double rate = emitter.release(members, own);
      double scale = plume.scale().of(members, own);
      predictions.values(rowOf[at])[own] += rate * scale * panels.values[at];
      if (wanted.length > 0) {
        Arrays.fill(slopes, 0);
        double unit = scale * panels.values[at];
        emitter.rate().addSlope(emitter.leaks().of(members, own) * unit, slopes);
        emitter.leaks().addSlope(emitter.rate().of(members, own) * unit, slopes);
        plume.scale().addSlope(rate * panels.values[at], slopes);
        addPlaceSlopes(at, emitter, rate * scale);
        addWeatherSlopes(at, rate * scale);
        for (int slope = 0; slope < wanted.length; slope++) {
          predictions.slopes(rowOf[at], slope)[own] += slopes[wanted[slope]];
        }
      }
    }
    panels.size = 0;
  }

  private void addPlaceSlopes(int at, Emitter emitter, double factor) {
    int own = memberOf[at];
    double sine = request.sine(rowOf[at], own);
    double cosine = request.cosine(rowOf[at], own);
    double byAlong = factor * panels.moment(Moment.ALONG, at);
    double byAcross = factor * panels.moment(Moment.ACROSS, at);
    double alongFurther = factor * panels.moment(Moment.ALONG_FURTHER, at);
    double acrossFurther = factor * panels.moment(Moment.ACROSS_FURTHER, at);
    double byEast = -byAlong * sine - byAcross * cosine;
    double byNorth = byAcross * sine - byAlong * cosine;
    emitter.x().addSlope(-byEast, slopes);
    emitter.y().addSlope(-byNorth, slopes);
    plume.back().addSlope(byAlong, slopes);
    plume.aside().addSlope(byAcross, slopes);

    double endAlong = beams ? closest[at] * byAlong + closestStep[at] * alongFurther : 0;
    double endAcross = beams ? closest[at] * byAcross + closestStep[at] * acrossFurther : 0;
    double endEast = -endAlong * sine - endAcross * cosine;
    double endNorth = endAcross * sine - endAlong * cosine;
    set(PlumeVariable.X, byEast - endEast);
    set(PlumeVariable.Y, byNorth - endNorth);
    set(PlumeVariable.X_END, endEast);
    set(PlumeVariable.Y_END, endNorth);

    double byTurn =
        Math.toRadians(
            byAlong * (panels.across[at] - plume.aside().of(members, own))
                + alongFurther * panels.acrossStep[at]
                - byAcross * (panels.along[at] - plume.back().of(members, own))
                - acrossFurther * panels.alongStep[at]);
    plume.veer().addSlope(byTurn, slopes);
    set(PlumeVariable.WIND_FROM, byTurn);

    double direct = factor * panels.moment(Moment.DIRECT, at);
    double reflected = factor * panels.moment(Moment.REFLECTED, at);
    emitter.z().addSlope(reflected - direct, slopes);
    set(PlumeVariable.Z, direct + reflected);
  }

  private void addWeatherSlopes(int at, double factor) {
    int own = memberOf[at];
    Receptor receptor = request.receptors()[rowOf[at]];
    double value = factor * panels.values[at];
    double byWidth = factor * panels.moment(Moment.LOG_WIDTH, at);
    double byHeight = factor * panels.moment(Moment.LOG_HEIGHT, at);
    plume.drift().addSlope(-value / plume.drift().of(members, own), slopes);
    plume.spreadY().addSlope(byWidth / plume.spreadY().of(members, own), slopes);
    plume.spreadZ().addSlope(byHeight / plume.spreadZ().of(members, own), slopes);
    plume.growthY().addSlope(factor * panels.moment(Moment.GROWTH_Y, at), slopes);
    plume.growthZ().addSlope(factor * panels.moment(Moment.GROWTH_Z, at), slopes);
    set(PlumeVariable.WIND_SPEED, -value / receptor.speed());
    double[] bySd = receptor.turbulence().byWindSd();
    set(
        PlumeVariable.WIND_SD,
        byWidth * bySd[0]
            + byHeight * bySd[1]
            + factor * panels.moment(Moment.GROWTH_Z, at) * bySd[2]);
  }

  private void set(PlumeVariable variable, double slope) {
    slopes[members.parameterCount() + variable.ordinal()] = slope;
  }
}
