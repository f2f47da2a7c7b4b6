package io.beamscout.internal.report;

import java.math.BigDecimal;
import java.util.Locale;
import org.jsoup.nodes.Element;

/** A captioned SVG drawing with two axes. Places are given in the axes' units. */
final class Plot {
    private static final int WIDTH = 320;
    private static final int LEFT = 50;
    private static final int TOP = 8;
    private static final int RIGHT = 14;
    private static final int BOTTOM = 38;

    private final Element figure;
    private final Element svg;
    private final Axis across;
    private final Axis up;
    private final double height;

    /** Takes the height of the area within the axes as a share of its width. */
    Plot(Element parent, String caption, Axis across, Axis up, double aspect) {
        this.across = across;
        this.up = up;
        height = WIDTH * aspect;
        figure = parent.appendElement("figure");
        figure.appendElement("figcaption").text(caption);
        svg = figure.appendElement("svg").attr("role", "img").attr("aria-label", caption);
        svg.attributes()
                .put("viewBox", format("%d %d %d %.0f", -LEFT, -TOP, LEFT + WIDTH + RIGHT, TOP + height + BOTTOM));
        drawAxes();
    }

    private void drawAxes() {
        for (BigDecimal tick : across.ticks()) {
            double x = x(tick.doubleValue());
            path(format("M%.1f 0V%.1f", x, height + 3)).addClass("grid");
            text(x, height + 12, tick.toPlainString());
        }
        for (BigDecimal tick : up.ticks()) {
            double y = y(tick.doubleValue());
            path(format("M-3 %.1fH%d", y, WIDTH)).addClass("grid");
            text(-6, y, tick.toPlainString()).addClass("end");
        }
        text(WIDTH / 2.0, height + 29, across.label()).addClass("axis");
        text(-height / 2, -41, up.label()).addClass("axis").attr("transform", "rotate(-90)");
    }

    Element line(double[] xs, double[] ys) {
        StringBuilder steps = new StringBuilder();
        for (int i = 0; i < xs.length; i++) {
            steps.append(format("%s%.1f %.1f", i == 0 ? "M" : "L", x(xs[i]), y(ys[i])));
        }
        return path(steps.toString()).addClass("line");
    }

    /** Returns a square of this side around a place. */
    Element cell(double x, double y, double side) {
        double half = side / 2;
        return path(format(
                        "M%.1f %.1fH%.1fV%.1fH%.1fZ", x(x - half), y(y - half), x(x + half), y(y + half), x(x - half)))
                .addClass("cell");
    }

    Element label(double x, double y, String text) {
        return text(x(x), y(y), text).addClass("mark");
    }

    /** Returns a new place for a legend, below the drawing. */
    Element legend() {
        return figure.appendElement("div").addClass("legend");
    }

    private Element path(String steps) {
        return svg.appendElement("path").attr("d", steps);
    }

    private Element text(double x, double y, String text) {
        return svg.appendElement("text")
                .attr("x", format("%.1f", x))
                .attr("y", format("%.1f", y))
                .text(text);
    }

    private double x(double value) {
        return WIDTH * across.share(value);
    }

    private double y(double value) {
        return height * (1 - up.share(value));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
