package org.bed.knime.core.step;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.bed.knime.core.plot.page.FigureMarkup;
import org.bed.knime.core.step.picture.LazyPicture;
import org.bed.knime.core.step.report.Glossary;
import org.bed.knime.core.step.report.HtmlTable;
import org.bed.knime.core.support.Html;
import org.bed.knime.core.support.Resources;
import org.bed.knime.core.support.TextTable;
import org.bed.knime.core.table.Table;

/**
 * One run on one web page: the answer, warnings, figures, tables and what the terms mean. The page
 * holds all that it needs and fetches nothing, so it can be mailed.
 */
public final class Report {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:;
       style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private static final String SHOW =
      """
      function showReport(content) {
        document.querySelector('main').innerHTML = content;
        drawFigures();
      }
      """;

  private final String title;
  private final String content;

  private Report(String title, String content) {
    this.title = title;
    this.content = content;
  }

  /**
   * The report of a run.
   *
   * @param warnings asked last, because working out a figure may add one
   */
  public static Report of(StepInfo info, StepResult result, Supplier<List<String>> warnings) {
    String figures = figures(info, result);
    return new Report(
        info.title(),
        Html.element("h1", info.title())
            + answer(result)
            + warnings(warnings.get())
            + figures
            + tables(info, result)
            + Glossary.render(result.tables())
            + Html.element("footer class=\"quiet\"", info.description()));
  }

  /** The whole page. */
  public String html() {
    boolean draws = FigureMarkup.occursIn(content);
    return page(title, content, draws ? FigureMarkup.script() + "drawFigures();" : "");
  }

  /** What is this run's own, without the megabyte of script: the text to store for a viewer. */
  public String content() {
    return content;
  }

  /**
   * An empty page for a front end that stores the content apart.
   *
   * @param script JavaScript that obtains a report's {@link #content}, without the network, and
   *     passes it to {@code showReport}
   */
  public static String viewer(String script) {
    return page("Report", "", FigureMarkup.script() + SHOW + script);
  }

  private static String page(String title, String content, String script) {
    return HEAD
        + Html.element("title", title)
        + "\n<style>\n"
        + Resources.text(HtmlTable.class, "report.css")
        + FigureMarkup.style()
        + "</style>\n</head>\n<body>\n<main>\n"
        + content
        + "\n</main>\n"
        + (script.isEmpty() ? "" : "<script>\n" + script + "\n</script>\n")
        + "</body>\n</html>\n";
  }

  private static String answer(StepResult result) {
    StringBuilder html = new StringBuilder("\n<section class=\"answer\">\n");
    List<List<String>> rows = new ArrayList<>();
    for (String line : result.answer().split("\\R", -1)) {
      if (TextTable.isRow(line)) {
        rows.add(TextTable.cells(line));
      } else if (!line.isBlank()) {
        html.append(HtmlTable.render(rows));
        rows.clear();
        // A variable stays on one line with its value.
        html.append(Html.element("p", line).replace(" = ", "&nbsp;=&nbsp;")).append('\n');
      }
    }
    html.append(HtmlTable.render(rows));
    return html.append("</section>\n").toString();
  }

  private static String warnings(List<String> warnings) {
    if (warnings.isEmpty()) {
      return "";
    }
    StringBuilder html = new StringBuilder("<section class=\"warnings\">\n");
    html.append(Html.element("h2", warnings.size() == 1 ? "Warning" : "Warnings"));
    html.append("\n<ul>\n");
    warnings.forEach(warning -> html.append(Html.element("li", warning)).append('\n'));
    return html.append("</ul>\n</section>\n").toString();
  }

  private static String figures(StepInfo info, StepResult result) {
    StringBuilder html = new StringBuilder();
    List<String> ports = info.pictures().stream().map(Port::name).toList();
    result
        .pictures()
        .forEach((name, picture) -> html.append(ports.contains(name) ? "" : figure(picture, name)));
    for (Port port : info.pictures()) {
      Picture picture = result.pictures().get(port.name());
      html.append(picture == null ? "" : figure(picture, port.description()));
    }
    return html.toString();
  }

  private static String figure(Picture picture, String description) {
    if (picture instanceof LazyPicture described) {
      return FigureMarkup.of(described.figure());
    }
    return "<figure><img alt=\""
        + Html.escape(description)
        + "\" src=\"data:image/png;base64,"
        + Base64.getEncoder().encodeToString(picture.png())
        + "\"></figure>\n";
  }

  private static String tables(StepInfo info, StepResult result) {
    StringBuilder html = new StringBuilder();
    for (Table table : result.tables()) {
      html.append(Html.element("h3", table.name())).append('\n');
      for (Port port : info.outputs()) {
        if (port.name().equals(table.name())) {
          html.append(Html.element("p class=\"quiet\"", port.description())).append('\n');
        }
      }
      html.append(HtmlTable.render(table));
    }
    return html.isEmpty() ? "" : "<h2>Tables</h2>\n" + html;
  }
}
