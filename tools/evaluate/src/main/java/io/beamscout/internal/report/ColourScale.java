package io.beamscout.internal.report;

import static io.beamscout.internal.report.Plot.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Colours whose lightness changes steadily with the value, so that they read in grey too. */
record ColourScale(Axis values, boolean mostIsDark) {
    private static final int LEGEND_STOPS = 8;

    String colour(double value) {
        double light = mostIsDark ? 1 - values.share(value) : values.share(value);
        return format("hsl(%.0f,%.0f%%,%.0f%%)", 265 + 145 * light, 55 + 40 * light, 16 + 56 * light);
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
    }

    void drawLegend(Plot plot) {
        String stops = IntStream.rangeClosed(0, LEGEND_STOPS)
                .mapToObj(stop -> colour(values.least() + values.span() * stop / LEGEND_STOPS))
                .collect(Collectors.joining(","));
        Element legend = plot.legend();
        legend.appendElement("span").text(plain(values.least()));
        legend.appendElement("i").addClass("ramp").attr("style", "background:linear-gradient(90deg," + stops + ")");
        legend.appendElement("span").text(plain(values.most()) + " " + values.label());
    }
}
