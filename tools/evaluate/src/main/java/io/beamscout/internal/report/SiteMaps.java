package io.beamscout.internal.report;

import static io.beamscout.internal.report.Plot.format;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.Result;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Maps of each scheme's mean loss over the site, in square cells and to scale. */
final class SiteMaps {
    private static final int CELLS_ALONG = 40;
    private static final ColourScale LOSS = new ColourScale(new Axis("dB or more", 0, 6), true);

    private record Cell(long column, long row) {}

    private SiteMaps() {}

    static void draw(Evaluation evaluation, Element parent) {
        Survey survey = evaluation.testbed().survey();
        int[] located =
                IntStream.range(0, survey.rows()).filter(survey::isLocated).toArray();
        if (located.length == 0) {
            parent.appendElement("p").text("The survey has no positions to draw.");
            return;
        }
        DoubleSummaryStatistics xs =
                Arrays.stream(located).mapToDouble(row -> survey.x()[row]).summaryStatistics();
        DoubleSummaryStatistics ys =
                Arrays.stream(located).mapToDouble(row -> survey.y()[row]).summaryStatistics();
        double longestM = Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
        double cellM = longestM / CELLS_ALONG;
        Axis east = axis("east of the base station (m)", xs, longestM, cellM);
        Axis north = axis("north (m)", ys, longestM / 2, cellM);
        for (Result result : evaluation.results()) {
            if (!result.contender().isRival()) {
                Plot plot = new Plot(
                        parent,
                        format("%s, in cells of %.1f m", result.contender().name(), cellM),
                        east,
                        north,
                        north.span() / east.span());
                double[] lossesDb = result.lossesDb();
                Arrays.stream(located)
                        .boxed()
                        .collect(groupingBy(
                                row -> new Cell(
                                        Math.round(survey.x()[row] / cellM), Math.round(survey.y()[row] / cellM)),
                                LinkedHashMap::new,
                                averagingDouble(row -> lossesDb[row])))
                        .forEach((cell, lossDb) -> plot.cell(cell.column * cellM, cell.row * cellM, cellM)
                                .attr("fill", LOSS.colour(lossDb)));
                LOSS.drawLegend(plot);
            }
        }
    }

    /** Is at least {@code leastM} long, so that a single street still makes a readable map. */
    private static Axis axis(String label, DoubleSummaryStatistics metres, double leastM, double cellM) {
        double middle = (metres.getMin() + metres.getMax()) / 2;
        double reach = Math.max(leastM, metres.getMax() - metres.getMin()) / 2 + cellM;
        return new Axis(label, middle - reach, middle + reach);
    }
}
