package io.beamscout.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** A captioned SVG drawing with two axes. Places are given in the axes' units. */
final class Plot {
    /** Of a drawing that has the whole page to itself. The others stand three abreast. */
    private static final int WIDE = 1080;

    private static final int NARROW = 320;
    private static final int LEFT = 50;
    private static final int TOP = 8;
    private static final int RIGHT = 14;
    private static final int BOTTOM = 38;

    private final Element figure;
    private final Element svg;
    private final Axis across;
    private final Axis up;
    private final int width;
    private final double height;

    /** Takes the height of the area within the axes as a share of its width. */
    Plot(Element parent, String caption, Axis across, Axis up, double aspect) {
        this(parent, caption, across, up, NARROW, NARROW * aspect);
    }

    static Plot wide(Element parent, String caption, Axis across, Axis up, double height) {
        return new Plot(parent, caption, across, up, WIDE, height);
    }

    private Plot(Element parent, String caption, Axis across, Axis up, int width, double height) {
        this.across = across;
        this.up = up;
        this.width = width;
        this.height = height;
        figure = parent.appendElement("figure");
        figure.appendElement("figcaption").text(caption);
        svg = figure.appendElement("svg").attr("role", "img").attr("aria-label", caption);
        svg.attributes()
                .put("viewBox", format("%d %d %d %.0f", -LEFT, -TOP, LEFT + width + RIGHT, TOP + height + BOTTOM));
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
            path(format("M-3 %.1fH%d", y, width)).addClass("grid");
            text(-6, y, tick.toPlainString()).addClass("end");
        }
        text(width / 2.0, height + 29, across.label()).addClass("axis");
        text(-height / 2, -41, up.label()).addClass("axis").attr("transform", "rotate(-90)");
    }

    Element line(double[] xs, double[] ys) {
        return path("M" + places(xs, ys, IntStream.range(0, xs.length), "L")).addClass("line");
    }

    /** Returns the area between two lines. */
    Element band(double[] xs, double[] lows, double[] highs) {
        IntStream back = IntStream.range(0, xs.length).map(i -> xs.length - 1 - i);
        return path("M" + places(xs, lows, IntStream.range(0, xs.length), "L") + "L" + places(xs, highs, back, "L")
                        + "Z")
                .addClass("band");
    }

    /** Returns all the dots as one path: strokes of no length, with round ends. */
    Element dots(double[] xs, double[] ys) {
        return path(xs.length == 0 ? "" : "M" + places(xs, ys, IntStream.range(0, xs.length), "h0M") + "h0")
                .addClass("dots");
    }

    private String places(double[] xs, double[] ys, IntStream order, String between) {
        return order.mapToObj(i -> format("%.1f %.1f", x(xs[i]), y(ys[i]))).collect(Collectors.joining(between));
    }

    /** Returns a square of this side around a place. */
    Element cell(double x, double y, double side) {
        double half = side / 2;
        return cells(box(x - half, x + half, y - half, y + half));
    }

    /** Returns one shape of any number of {@linkplain #box boxes}. */
    Element cells(CharSequence boxes) {
        return path(boxes.toString()).addClass("cell");
    }

    String box(double left, double right, double bottom, double top) {
        return format("M%.1f %.1fH%.1fV%.1fH%.1fZ", x(left), y(bottom), x(right), y(top), x(left));
    }

    Element label(double x, double y, String text) {
        return text(x(x), y(y), text).addClass("mark");
    }

    /** Returns a new place for a legend, below the drawing. */
    Element legend() {
        return figure.appendElement("div").addClass("legend");
    }

    /** Adds an entry to a legend. Its classes give the key's colour and style. */
    static void addKey(Element legend, String text, String... classes) {
        Element entry = legend.appendElement("span");
        Element key = entry.appendElement("i").addClass("key");
        Arrays.stream(classes).forEach(key::addClass);
        entry.appendText(text);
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
        return width * across.share(value);
    }

    private double y(double value) {
        return height * (1 - up.share(value));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
