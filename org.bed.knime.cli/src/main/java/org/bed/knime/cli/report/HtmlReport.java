package org.bed.knime.cli.report;

import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bed.knime.core.plot.png.Fonts;
import org.bed.knime.core.step.Picture;
import org.bed.knime.core.step.Port;
import org.bed.knime.core.step.StepInfo;
import org.bed.knime.core.step.StepResult;
import org.bed.knime.core.table.Table;

/** One page that can be mailed or printed: it holds its pictures, and runs and fetches nothing. */
public final class HtmlReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
       content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { margin: 0; background: #fff; color: #1b2430; font: 16px/1.5 system-ui, sans-serif; }
      main { max-width: 56rem; margin: 0 auto; padding: 2rem 1.25rem 3rem; }
      h1, h2, h3, p, li, dd, figcaption { overflow-wrap: anywhere; }
      h1 { margin: 0 0 .75rem; font-size: 1.1rem; color: #0072b2; }
      h2 { margin: 2.5rem 0 1rem; padding-bottom: .25rem; border-bottom: 1px solid #d5d8dc;
        font-size: 1.25rem; }
      h3 { margin: 1.75rem 0 0; font-size: 1rem; }
      p { margin: .4rem 0; }
      .answer { padding: .8rem 1.25rem; border-left: 5px solid #0072b2; background: #eef6fb; }
      .answer p { white-space: pre-wrap; }
      .answer p:first-child { font-size: 1.25rem; line-height: 1.4; }
      .warnings { margin-top: 1rem; padding: .8rem 1.25rem; border-left: 5px solid #e69f00;
        background: #fdf5e3; }
      .warnings h2 { margin: 0; padding: 0; border: 0; font-size: 1rem; }
      .warnings ul { margin: .25rem 0; padding-left: 1.25rem; }
      .quiet, figcaption { color: #4d5866; font-size: .9rem; }
      figure { margin: 1.5rem 0; border: 1px solid #d5d8dc; break-inside: avoid; }
      figcaption { padding: .5rem 1.25rem; background: #f6f7f9; }
      img { display: block; max-width: 100%; height: auto; }
      .scroll { overflow-x: auto; }
      table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
      th, td { padding: .25rem .75rem; border-bottom: 1px solid #e9ecef; text-align: left;
        vertical-align: top; }
      th { background: #f6f7f9; white-space: nowrap; }
      td { white-space: pre-wrap; }
      .number { text-align: right; white-space: nowrap; }
      dt { margin-top: .75rem; font-weight: 600; }
      dd { margin: 0; }
      footer { margin-top: 2.5rem; }
      </style>
      """;

  private HtmlReport() {}

  /** The page for one run: its answer, warnings, pictures and tables, and what the terms mean. */
  public static String render(StepInfo info, StepResult result, List<String> warnings) {
    StringBuilder page = new StringBuilder(HEAD);
    page.append(Html.element("title", info.title())).append("\n</head>\n<body>\n<main>\n");
    page.append(Html.element("h1", info.title())).append("\n<section class=\"answer\">\n");
    for (String line : result.answer().lines().filter(text -> !text.isBlank()).toList()) {
      // A variable stays on one line with its value.
      page.append(Html.element("p", line).replace(" = ", "&nbsp;=&nbsp;")).append('\n');
    }
    page.append("</section>\n");
    List<Port> pictures =
        info.pictures().stream()
            .filter(port -> result.pictures().containsKey(port.name()))
            .toList();
    Optional<String> noFonts = pictures.isEmpty() ? Optional.empty() : Fonts.problem();
    appendWarnings(page, Stream.concat(warnings.stream(), noFonts.stream()).distinct().toList());
    if (noFonts.isEmpty()) {
      for (Port port : pictures) {
        appendPicture(page, port, Objects.requireNonNull(result.pictures().get(port.name())));
      }
    }
    appendTables(page, info, result.tables());
    page.append(Glossary.render(result.tables()));
    String origin = "Written by bed " + info.command() + ". " + info.description();
    page.append(Html.element("footer class=\"quiet\"", origin));
    return page.append("\n</main>\n</body>\n</html>\n").toString();
  }

  private static void appendWarnings(StringBuilder page, List<String> warnings) {
    if (!warnings.isEmpty()) {
      page.append("<section class=\"warnings\">\n");
      page.append(Html.element("h2", warnings.size() == 1 ? "Warning" : "Warnings"));
      page.append("\n<ul>\n");
      warnings.forEach(warning -> page.append(Html.element("li", warning)).append('\n'));
      page.append("</ul>\n</section>\n");
    }
  }

  private static void appendPicture(StringBuilder page, Port port, Picture picture) {
    page.append("<figure>\n<img alt=\"").append(Html.escape(port.description()));
    page.append("\" src=\"data:image/png;base64,");
    page.append(Base64.getEncoder().encodeToString(picture.png())).append("\">\n");
    page.append(Html.element("figcaption", port.description())).append("\n</figure>\n");
  }

  private static void appendTables(StringBuilder page, StepInfo info, List<Table> tables) {
    page.append(tables.isEmpty() ? "" : "<h2>Tables</h2>\n");
    for (Table table : tables) {
      page.append(Html.element("h3", table.name())).append('\n');
      for (Port port : info.outputs()) {
        if (port.name().equals(table.name())) {
          page.append(Html.element("p class=\"quiet\"", port.description())).append('\n');
        }
      }
      page.append(HtmlTable.render(table));
    }
  }
}
