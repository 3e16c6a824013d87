package org.bed.knime.core.plot.page;

import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import org.bed.knime.core.plot.Figure;
import org.bed.knime.core.plot.Layer;
import org.bed.knime.core.plot.Look;
import org.bed.knime.core.plot.Notation;
import org.bed.knime.core.plot.Palette;
import org.bed.knime.core.plot.Panel;
import org.bed.knime.core.plot.Scale;
import org.bed.knime.core.support.Html;
import org.bed.knime.core.support.Resources;

/**
 * Writes a figure as elements with data attributes, which the script turns into charts. The user's
 * text so never stands inside a script. Values travel as their positions along the axes, for which
 * single precision is ample, packed in Base64.
 */
public final class FigureMarkup {
  private static final String PANELS = "<div class=\"panels\"";

  private final StringBuilder html = new StringBuilder();

  private FigureMarkup() {}

  /** The figure as one element. */
  public static String of(Figure figure) {
    FigureMarkup markup = new FigureMarkup();
    markup.figure(figure);
    return markup.html.toString();
  }

  /** Whether some markup holds a figure that needs the script. */
  public static boolean occursIn(String markup) {
    return markup.contains(PANELS);
  }

  /** ECharts, and the function {@code drawFigures}, which draws all the figures on a page. */
  public static String script() {
    return resource("echarts.min.js")
        + resource("axes.js")
        + resource("series.js")
        + resource("readout.js")
        + resource("figures.js");
  }

  /** The style sheet that figures need. */
  public static String style() {
    return resource("figures.css");
  }

  private static String resource(String name) {
    return Resources.text(FigureMarkup.class, name) + "\n";
  }

  private void figure(Figure figure) {
    html.append("<figure>\n<figcaption>").append(Html.element("h3", figure.title()));
    html.append(Html.element("p", figure.notes())).append("</figcaption>\n");
    if (!figure.cells().isEmpty()) {
      html.append(PANELS);
      data("square", figure.isSquare()).append(">\n");
      figure.cells().forEach(this::panel);
      html.append("</div>\n<ul class=\"legend\">");
      for (Look look : figure.legend()) {
        html.append("<li");
        look(look).append('>').append(Html.escape(look.label())).append("</li>");
      }
      html.append("</ul>\n<noscript>Allow scripts on this page to see the figure.</noscript>\n");
    }
    html.append("</figure>\n");
  }

  private void panel(Figure.Cell cell) {
    Panel panel = cell.panel();
    Scale across = panel.horizontalScale();
    Scale up = panel.verticalScale();
    html.append("<div class=\"panel\"");
    data("row", cell.row());
    data("column", cell.column());
    data("aspect", panel.aspect());
    data("list-height", panel.listHeight());
    data("title", panel.title()).append(">\n");
    scale("across", across);
    scale("up", up);
    panel.layers().forEach(layer -> layer(layer, across, up));
    html.append("</div>\n");
  }

  private void scale(String role, Scale scale) {
    html.append("<div hidden class=\"").append(role).append('"');
    data("label", scale.label());
    data("lower", scale.ends().lower());
    data("upper", scale.ends().upper());
    data("bare", scale.bare());
    if (scale.notation() instanceof Notation.Words words) {
      data("notation", "words").append('>');
      words.words().forEach(word -> html.append(Html.element("span", word)));
    } else if (scale.notation() instanceof Notation.Dates dates) {
      data("origin", dates.origin().toInstant(ZoneOffset.UTC).toEpochMilli());
      data("unit", 1000 * dates.unit());
      data("notation", "dates").append('>');
    } else {
      data("notation", lowerCase(scale.notation())).append('>');
    }
    html.append("</div>\n");
  }

  private void layer(Layer layer, Scale across, Scale up) {
    html.append("<div hidden class=\"layer\"");
    look(layer.look());
    data("x", packed(across.positions(layer.x())));
    data("y", packed(up.positions(layer.y())));
    if (layer instanceof Layer.Band band) {
      data("lower", packed(up.positions(band.lower())));
      data("upper", packed(up.positions(band.upper())));
      data("kind", "band").append('>');
    } else if (layer instanceof Layer.Badges badges) {
      data("kind", "badges").append('>');
      badges.texts().forEach(text -> html.append(Html.element("span", text)));
    } else if (layer instanceof Layer.HeatMap map) {
      heatMap(map);
    } else {
      data("kind", layer instanceof Layer.Rule ? "rule" : "series").append('>');
    }
    html.append("</div>\n");
  }

  private void heatMap(Layer.HeatMap map) {
    int width = map.x().length;
    double[] shares = new double[width * map.y().length];
    for (int cell = 0; cell < shares.length; cell++) {
      shares[cell] = map.amounts().ends().shareOf(map.values()[cell / width][cell % width]);
    }
    String[] colors = new String[Palette.BANDS];
    for (int band = 0; band < colors.length; band++) {
      colors[band] = color(map.palette().rgb((band + 0.5) / colors.length));
    }
    data("values", packed(shares));
    data("palette", String.join(" ", colors));
    data("kind", "heat").append('>');
    scale("amounts", map.amounts());
  }

  private StringBuilder look(Look look) {
    data("label", look.label());
    data("color", color(look.ink().rgb()));
    data("edge", color(look.ink().edge().rgb()));
    data("pen", look.pen() == null ? "" : lowerCase(look.pen()));
    data("marker", look.marker() == null ? "" : lowerCase(look.marker()));
    return data("opacity", look.opacity());
  }

  private StringBuilder data(String name, Object value) {
    html.append(" data-").append(name).append("=\"");
    return html.append(Html.escape(value.toString())).append('"');
  }

  private static String packed(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    for (double value : values) {
      bytes.putFloat((float) value);
    }
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static String color(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }

  private static String lowerCase(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT);
  }
}
