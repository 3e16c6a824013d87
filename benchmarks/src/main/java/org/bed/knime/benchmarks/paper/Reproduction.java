package org.bed.knime.benchmarks.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bed.knime.core.campaign.Scheme;
import org.bed.knime.core.run.BadInputException;
import org.bed.knime.core.step.study.Tables;
import org.bed.knime.core.support.Names;

/**
 * Reproduces the paper's results from the project's root. Each argument names a part, a case or a
 * scheme, and limits the run to those; where none of a kind is named, all are run.
 */
public final class Reproduction {
  private static final int BAD_INPUT = 2;

  private Reproduction() {}

  private enum Part {
    POOLING,
    GROUPS,
    COSTS,
    SPREAD,
    CAMPAIGNS,
    SEEDS
  }

  /** Prints the tables, and writes the pictures and the seeds' results into out/paper. */
  public static void main(String[] arguments) {
    try {
      run(List.of(arguments), Path.of("out", "paper"));
    } catch (BadInputException fault) {
      System.err.println("error: " + fault.getMessage());
      System.exit(BAD_INPUT);
    } catch (IOException | UncheckedIOException fault) {
      System.err.println("error: " + fault + ". Run this from the project's root.");
      System.exit(1);
    }
  }

  static void run(List<String> words, Path folder) throws IOException {
    List<String> known =
        Stream.of(Part.values(), Case.values(), Scheme.values())
            .<Enum<?>>flatMap(Arrays::stream)
            .map(Tables::word)
            .toList();
    for (String word : words) {
      if (!known.contains(word)) {
        throw new BadInputException(
            "paper",
            Names.quote(word)
                + " is no part, case or scheme. Use any of "
                + String.join(", ", known)
                + ".");
      }
    }
    Report report = new Report(Files.createDirectories(folder));
    List<Case> cases = chosen(Case.values(), words);
    for (Part part : chosen(Part.values(), words)) {
      switch (part) {
        case POOLING -> Pooling.run(report);
        case GROUPS -> GroupedProposals.run(report);
        case COSTS -> Costs.run(cases, report);
        case SPREAD -> GradientSpread.run(cases, report);
        case CAMPAIGNS -> CampaignPictures.run(cases, report);
        case SEEDS -> SeedComparison.run(cases, chosen(Scheme.values(), words), report);
      }
    }
  }

  private static <E extends Enum<E>> List<E> chosen(E[] all, List<String> words) {
    List<E> named = Arrays.stream(all).filter(each -> words.contains(Tables.word(each))).toList();
    return named.isEmpty() ? List.of(all) : named;
  }
}
