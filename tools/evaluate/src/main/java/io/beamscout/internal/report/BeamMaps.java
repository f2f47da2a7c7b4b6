package io.beamscout.internal.report;

import static io.beamscout.internal.report.Plot.format;

import io.beamscout.internal.evaluate.CloseUp;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Heat maps over the beams for one user: the true power, the mean and the variance, a row for each scheme. */
final class BeamMaps {
    /** Deep nulls would squeeze all that matters into one colour. */
    private static final double DEPTH_DB = 50;

    private BeamMaps() {}

    static void draw(CloseUp user, Element section) {
        section.expectFirst("#user")
                .text("User " + user.row()
                        + (Double.isNaN(user.x())
                                ? " has no position"
                                : format(
                                        " is %.1f m %s and %.1f m %s of the base station",
                                        Math.abs(user.x()),
                                        user.x() < 0 ? "west" : "east",
                                        Math.abs(user.y()),
                                        user.y() < 0 ? "south" : "north"))
                        + ", and its best beam is " + user.bestBeam() + ".");
        DoubleSummaryStatistics truth = statistics(user.trueDb());
        double mostDb = Math.floor(truth.getMax()) + 1;
        ColourScale power = new ColourScale(
                new Axis(user.unit(), Math.max(Math.floor(truth.getMin()), mostDb - DEPTH_DB), mostDb), false);
        for (CloseUp.Search search : user.searches()) {
            section.appendElement("h3")
                    .text(format(
                            "%s chooses beam %d and loses %.1f dB", search.scheme(), search.beam(), search.lossDb()));
            Element row = section.appendElement("div").addClass("figures");
            map(row, "True power", user.trueDb(), power, user.rows(), search.probes(), user.bestBeam());
            map(row, "Predicted mean", search.meanDb(), power, user.rows(), search.probes(), search.beam());
            float[] varianceDb2 = search.varianceDb2();
            if (varianceDb2 != null) {
                ColourScale variance = new ColourScale(
                        new Axis("dB²", 0, Math.floor(statistics(varianceDb2).getMax()) + 1), false);
                map(row, "Predicted variance", varianceDb2, variance, user.rows(), search.probes(), search.beam());
            }
        }
    }

    private static void map(
            Element parent, String caption, float[] values, ColourScale scale, int rows, int[] probes, int framed) {
        int columns = values.length / rows;
        Plot plot = new Plot(
                parent,
                caption,
                Axis.ofIndices("column h (beam index)", columns),
                Axis.ofIndices("row v (beam index)", rows),
                Math.clamp((double) rows / columns, 0.4, 1));
        for (int beam = 0; beam < values.length; beam++) {
            plot.cell(Math.floorDiv(beam, rows), beam % rows, 1)
                    .attr("fill", scale.colour(values[beam]))
                    .appendElement("title")
                    .text(format(
                            "beam %d: %.1f %s",
                            beam, values[beam], scale.values().label()));
        }
        plot.cell(Math.floorDiv(framed, rows), framed % rows, 1).addClass("framed");
        for (int i = 0; i < probes.length; i++) {
            // A linear array's cells are narrower than a label, so the labels step along them.
            double along = 0.5 - (i + 0.5) / probes.length;
            plot.label(
                    columns == 1 ? -along : Math.floorDiv(probes[i], rows),
                    rows == 1 ? along : probes[i] % rows,
                    Integer.toString(i + 1));
        }
        scale.drawLegend(plot);
    }

    private static DoubleSummaryStatistics statistics(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).summaryStatistics();
    }
}
