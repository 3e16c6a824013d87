package org.bed.knime.core.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A title, notes, a grid of panels and their shared legend. */
public final class Figure {
  /** A panel and its place, counted from 0 at the top left. */
  public record Cell(int row, int column, Panel panel) {}

  private final String title;
  private final List<String> notes = new ArrayList<>();
  private final List<Cell> cells;
  private final boolean square;

  /** A figure with panels at the given places, whose frames may be asked to be square. */
  public Figure(String title, List<Cell> cells, boolean square) {
    this.title = title;
    this.cells = cells;
    this.square = square;
  }

  /** A figure of one panel. */
  public static Figure of(String title, Panel panel) {
    return of(title, 1, List.of(panel));
  }

  /** A figure whose panels fill rows of the given length, from the top left. */
  public static Figure of(String title, int columns, List<Panel> panels) {
    List<Cell> cells = new ArrayList<>();
    for (int index = 0; index < panels.size(); index++) {
      cells.add(new Cell(index / columns, index % columns, panels.get(index)));
    }
    return new Figure(title, cells, false);
  }

  /** A figure that holds only a message. */
  public static Figure message(String title, String message) {
    return of(title, 1, List.of()).note(message);
  }

  /** Adds a sentence below the title. */
  public Figure note(String sentence) {
    notes.add(sentence);
    return this;
  }

  /** The heading. */
  public String title() {
    return title;
  }

  /** The sentences below the title. */
  public String notes() {
    return String.join(" ", notes);
  }

  /** The panels; none if the figure is only a message. */
  public List<Cell> cells() {
    return cells;
  }

  /** Whether the frames are square. */
  public boolean isSquare() {
    return square;
  }

  /** The first look of each label. */
  public List<Look> legend() {
    Set<String> seen = new HashSet<>(Set.of(""));
    return cells.stream()
        .flatMap(cell -> cell.panel().layers().stream())
        .map(Layer::look)
        .filter(look -> seen.add(look.label()))
        .toList();
  }
}
