package io.beamscout.internal.report;

import static io.beamscout.internal.report.Plot.format;

import io.beamscout.internal.evaluate.Decision;
import io.beamscout.internal.evaluate.DriveTrace;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** One drive: power over beam and time with the best beam, the chosen beam and the probes on it, and its loss below. */
final class DrivePicture {
    private static final double MAP_HEIGHT = 340;
    private static final double LOSS_HEIGHT = 70;

    /** Deep nulls would squeeze all that matters into one colour. */
    private static final double DEPTH_DB = 40;

    /** Cells of one shade are one shape, which keeps the page small. */
    private static final int SHADES = 24;

    private final DriveTrace trace;
    private final float[][] trueDb;
    private final List<Decision> decisions;

    /** Occasion i fills the time from edge i to edge i + 1. */
    private final double[] edgesS;

    DrivePicture(DriveTrace trace) {
        this.trace = trace;
        trueDb = trace.drive().trueDb();
        decisions = trace.decisions();
        Survey survey = trace.drive().survey();
        int count = decisions.size();
        double spanS = survey.timeS(count - 1) - survey.timeS(0);
        double lastS = spanS > 0 ? spanS / (count - 1) : Survey.USUAL_INTERVAL_S;
        edgesS = IntStream.rangeClosed(0, count)
                .mapToDouble(edge -> edge < count ? survey.timeS(edge) - survey.timeS(0) : spanS + lastS)
                .toArray();
    }

    void draw(Element section) {
        section.expectFirst("p")
                .text(format(
                        "The tracker starts cold on drive %d, with %s. Over these %d occasions it loses %.2f dB.%s",
                        trace.number(),
                        trace.drive().conditions().description(),
                        decisions.size(),
                        occasions().mapToDouble(trace::lossDb).average().orElseThrow(),
                        trace.drive().isLog()
                                ? " Beams that the log leaves out are drawn as strong as they can be."
                                : ""));
        Axis time = new Axis("time (s)", 0, edgesS[decisions.size()]);
        Plot map = Plot.wide(
                section,
                "Power over beam and time",
                time,
                Axis.ofIndices("beam (index)", trueDb[0].length),
                MAP_HEIGHT);
        drawPowers(map);
        steps(map, occasion -> Survey.bestBeam(trueDb[occasion])).addClass("best");
        steps(map, occasion -> decisions.get(occasion).beam()).addClass("chosen");
        drawProbes(map);
        Element legend = map.legend();
        Plot.addKey(legend, "best beam", "best");
        Plot.addKey(legend, "chosen beam", "chosen");
        Plot.addKey(legend, "probe", "probes", "dot");
        drawLoss(section, time);
    }

    private void drawPowers(Plot map) {
        double[] allDb = Arrays.stream(trueDb)
                .flatMapToDouble(sweepDb -> IntStream.range(0, sweepDb.length).mapToDouble(beam -> sweepDb[beam]))
                .sorted()
                .toArray();
        double mostDb = Math.floor(allDb[allDb.length - 1]) + 1;
        Axis powers = new Axis("dB", Math.max(Math.floor(allDb[0]), mostDb - DEPTH_DB), mostDb);
        SortedMap<Long, StringBuilder> byShade = new TreeMap<>();
        for (int beam = 0; beam < trueDb[0].length; beam++) {
            for (int from = 0, to; from < trueDb.length; from = to) {
                long shade = shade(powers, trueDb[from][beam]);
                to = from + 1;
                while (to < trueDb.length && shade(powers, trueDb[to][beam]) == shade) {
                    to++;
                }
                byShade.computeIfAbsent(shade, unused -> new StringBuilder())
                        .append(map.box(edgesS[from], edgesS[to], beam - 0.5, beam + 0.5));
            }
        }
        ColourScale scale = new ColourScale(powers, false);
        byShade.forEach((shade, boxes) ->
                map.cells(boxes).attr("fill", scale.colour(powers.least() + powers.span() * shade / SHADES)));
        scale.drawLegend(map);
    }

    private static long shade(Axis powers, double db) {
        return Math.round(SHADES * powers.share(db));
    }

    private void drawProbes(Plot map) {
        map.dots(
                        occasions()
                                .flatMap(occasion -> Arrays.stream(
                                                decisions.get(occasion).probes())
                                        .map(beam -> occasion))
                                .mapToDouble(this::middleS)
                                .toArray(),
                        decisions.stream()
                                .flatMapToInt(decision -> Arrays.stream(decision.probes()))
                                .asDoubleStream()
                                .toArray())
                .addClass("probes");
    }

    private void drawLoss(Element section, Axis time) {
        IntToDoubleFunction expectedDb = occasion -> decisions.get(occasion).expectedLossDb();
        double mostDb = DoubleStream.concat(
                        occasions().mapToDouble(trace::lossDb), occasions().mapToDouble(expectedDb))
                .max()
                .orElseThrow();
        double topDb = Axis.around("", 0, mostDb).most();
        Plot plot = Plot.wide(
                section, "Loss on each occasion", time, new Axis("loss (dB)", 0, topDb, topDb / 4), LOSS_HEIGHT);
        steps(plot, expectedDb).addClass("expected");
        steps(plot, trace::lossDb).addClass("real");
        double[] lostS = occasions()
                .filter(occasion -> decisions.get(occasion).isLost())
                .mapToDouble(this::middleS)
                .toArray();
        plot.dots(lostS, Arrays.stream(lostS).map(unused -> topDb).toArray()).addClass("lost");
        Element legend = plot.legend();
        Plot.addKey(legend, "real", "real");
        Plot.addKey(legend, "expected", "expected");
        Plot.addKey(legend, "the tracker says that it is lost", "lost", "dot");
    }

    /** Draws a value that holds through each occasion. */
    private Element steps(Plot plot, IntToDoubleFunction value) {
        int ends = 2 * decisions.size();
        return plot.line(
                IntStream.range(0, ends)
                        .mapToDouble(end -> edgesS[(end + 1) / 2])
                        .toArray(),
                IntStream.range(0, ends).map(end -> end / 2).mapToDouble(value).toArray());
    }

    private double middleS(int occasion) {
        return (edgesS[occasion] + edgesS[occasion + 1]) / 2;
    }

    private IntStream occasions() {
        return IntStream.range(0, decisions.size());
    }
}
