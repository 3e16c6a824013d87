package org.bed.knime.core.model.emulator;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * An emulator as lines of text, each short enough for a spreadsheet's cell. Each starts with a word
 * that says what it holds, so that nothing takes it for a number and rounds it.
 */
public final class EmulatorText {
  /** Raise this when a reader of the present lines would misread the new ones. */
  public static final int FORMAT = 1;

  private EmulatorText() {}

  /** The lines, of which the last is a checksum of the others. */
  public static List<String> write(Emulator emulator) {
    List<String> lines = new ArrayList<>();
    lines.add(line("growth", new double[] {emulator.warp().growth()}));
    for (int axis = 0; axis < emulator.inputs().size(); axis++) {
      write(
          axis < emulator.parameters() ? "parameter" : "input", emulator.inputs().get(axis), lines);
    }
    emulator.places().forEach(place -> write("place", place, lines));
    for (int at = 0; at < emulator.centres().length; at++) {
      lines.add(line("run", emulator.centres()[at], emulator.weights()[at]));
    }
    for (int at = 0; at < emulator.sites().length; at++) {
      lines.add(line("site", emulator.sites()[at], emulator.profiles()[at], emulator.errors()[at]));
    }
    lines.add(checksum(lines));
    return lines;
  }

  /** The emulator that the lines hold; empty if any was changed, moved or lost. */
  public static Optional<Emulator> read(List<String> lines) {
    List<String> body = lines.subList(0, Math.max(0, lines.size() - 1));
    if (body.isEmpty() || !lines.get(body.size()).equals(checksum(body))) {
      return Optional.empty();
    }
    Map<String, List<Coordinate>> coordinates = new HashMap<>();
    Map<String, List<double[][]>> numbers = new HashMap<>();
    List<String> words = new ArrayList<>();
    for (String line : body) {
      String[] parts = line.split(" ", 2);
      switch (parts[0]) {
        case "word" -> words.add(decode(parts[1]));
        case "parameter", "input", "place" -> {
          String[] named = parts[1].split(" ", 2);
          double[] of = numbers(named[1])[0];
          coordinates
              .computeIfAbsent(parts[0], kind -> new ArrayList<>())
              .add(
                  new Coordinate(
                      decode(named[0]), List.copyOf(words), of[0], of[1], new Warp(of[2]), of[3]));
          words.clear();
        }
        default ->
            numbers.computeIfAbsent(parts[0], kind -> new ArrayList<>()).add(numbers(parts[1]));
      }
    }
    List<Coordinate> parameters = coordinates.getOrDefault("parameter", List.of());
    return Optional.of(
        new Emulator(
            parameters.size(),
            Stream.concat(
                    parameters.stream(), coordinates.getOrDefault("input", List.of()).stream())
                .toList(),
            coordinates.getOrDefault("place", List.of()),
            new Warp(part(numbers, "growth", 0)[0][0]),
            part(numbers, "run", 0),
            part(numbers, "run", 1),
            part(numbers, "site", 0),
            part(numbers, "site", 1),
            part(numbers, "site", 2)));
  }

  private static void write(String kind, Coordinate of, List<String> lines) {
    of.words().forEach(word -> lines.add("word " + encode(word)));
    double[] numbers = {of.lower(), of.upper(), of.warp().growth(), of.length()};
    lines.add(line(kind + " " + encode(of.name()), numbers));
  }

  private static String line(String kind, double[]... parts) {
    return Arrays.stream(parts)
        .map(
            part ->
                Arrays.stream(part).mapToObj(number -> " " + number).collect(Collectors.joining()))
        .collect(Collectors.joining(" /", kind, ""));
  }

  private static double[][] numbers(String text) {
    return Arrays.stream(text.split("/", -1))
        .map(
            part ->
                Arrays.stream(part.split(" ", -1))
                    .filter(number -> !number.isEmpty())
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double[][] part(Map<String, List<double[][]>> numbers, String kind, int part) {
    return numbers.getOrDefault(kind, List.of()).stream()
        .map(line -> line[part])
        .toArray(double[][]::new);
  }

  /** Plain ASCII survives every encoding and separator of CSV. */
  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  private static String decode(String text) {
    return URLDecoder.decode(text, StandardCharsets.UTF_8);
  }

  private static String checksum(List<String> lines) {
    CRC32 sum = new CRC32();
    lines.forEach(line -> sum.update((line + "\n").getBytes(StandardCharsets.UTF_8)));
    return "checksum " + sum.getValue();
  }
}
