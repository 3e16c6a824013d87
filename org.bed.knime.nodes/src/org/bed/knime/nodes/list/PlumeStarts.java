package org.bed.knime.nodes.list;

import static org.bed.knime.nodes.list.Distribution.LIKELY;
import static org.bed.knime.nodes.list.Distribution.LIKELY_POSITIVE;
import static org.bed.knime.nodes.list.Distribution.UNIFORM;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The starting points of Plume Model. docs/plume.md gives the reason for each error's range. */
final class PlumeStarts {
  private static final String COMMAND = "plume-model";

  private PlumeStarts() {}

  static List<StartingPoint> all() {
    return List.of(
        new StartingPoint(
            COMMAND,
            "samplers",
            "Samplers downwind of a leak (metres, g/s, mg/m³)",
            Map.of(
                "scale", "1000",
                "stability", "d",
                "noise", "lognormal",
                "noise_offset", "0.3",
                "shared_by", "x=40, y=40, wind_from=30"),
            priors("10", "250", error("shared_scale", LIKELY_POSITIVE, "0.15", "7")),
            List.of(
                Limit.of("x", "100", "800"),
                Limit.of("y", "-100", "100"),
                Limit.of("wind_speed", "4", "4"),
                Limit.of("wind_from", "270", "270"))),
        new StartingPoint(
            COMMAND,
            "beams",
            "Open-path beams for methane (metres, g/s, ppm)",
            Map.of(
                "scale", "1500",
                "stability", "d",
                "noise", "lognormal",
                "noise_offset", "0",
                "shared_by", "x, y, x_end, y_end, wind_from=30"),
            priors("0.05", "10", error("background", LIKELY_POSITIVE, "1.7", "2.5")),
            List.of(
                Limit.of("x", "100", "100"),
                Limit.of("y", "0", "0"),
                Limit.of("x_end", "-50", "150"),
                Limit.of("y_end", "-100", "100"),
                Limit.of("wind_speed", "4", "4"),
                Limit.of("wind_from", "270", "270"))));
  }

  private static List<Prior> priors(String leastRate, String mostRate, Prior own) {
    List<Prior> priors = new ArrayList<>();
    priors.add(Prior.between("source_x", UNIFORM, "-50", "50"));
    priors.add(Prior.between("source_y", UNIFORM, "-50", "50"));
    priors.add(Prior.between("rate", LIKELY_POSITIVE, leastRate, mostRate));
    priors.add(error("veer", LIKELY, "-15", "15"));
    priors.add(error("drift", LIKELY_POSITIVE, "0.55", "1.8"));
    priors.add(error("spread_y", LIKELY_POSITIVE, "0.4", "2.5"));
    priors.add(error("spread_z", LIKELY_POSITIVE, "0.4", "2.5"));
    priors.add(error("growth_y", LIKELY, "-0.3", "0.3"));
    priors.add(error("growth_z", LIKELY, "-0.25", "0.55"));
    priors.add(error("back", LIKELY, "-20", "20"));
    priors.add(error("aside", LIKELY, "-4", "4"));
    priors.add(error("noise_sd", LIKELY_POSITIVE, "0.025", "0.4"));
    priors.add(error("shared_sd", LIKELY_POSITIVE, "0.06", "1.4"));
    priors.add(own);
    return priors;
  }

  private static Prior error(String name, Distribution distribution, String low, String high) {
    Prior prior = Prior.between(name, distribution, low, high);
    prior.role = Prior.Role.ERROR;
    return prior;
  }
}
