package io.beamscout.internal.report;

import io.beamscout.internal.evaluate.Curve;
import io.beamscout.internal.evaluate.Estimate;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Result;
import io.beamscout.internal.evaluate.Stresses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** The line charts. A contender's name is its class in the page's style sheet, which gives its colour. */
final class Charts {
    private static final double ASPECT = 0.62;
    private static final int POINTS = 41;

    /** The close view of the tracker's trade goes up to so many times its own worst loss. */
    private static final double CLOSE_VIEW = 2;

    private record Series(String contender, String label, boolean isDashed, double[] xs, List<Estimate> ys) {
        double[] each(ToDoubleFunction<Estimate> part) {
            return ys.stream().mapToDouble(part).toArray();
        }

        String dashes() {
            return isDashed ? "dashed" : "solid";
        }
    }

    private Charts() {}

    static void drawDistribution(Evaluation evaluation, Element parent) {
        Axis loss = new Axis("loss (dB)", 0, 10);
        chart(
                parent,
                "Users who lose no more than this",
                loss,
                "share of users (%)",
                forAll(evaluation, loss, result -> db -> {
                    Estimate share = result.within(db);
                    return new Estimate(100 * share.value(), 100 * share.low(), 100 * share.high());
                }));
    }

    static void drawLosses(LossCurves curves, Element parent) {
        lossChart(parent, "Loss against the number of probes", "L (probes)", curves.byProbes());
        lossChart(parent, "Loss against the first stage, of 8 probes in all", "L1 (probes)", curves.byFirstStage());
        lossChart(parent, "Loss against the feedback's resolution", "feedback step (dB)", curves.byFeedbackStep());
        lossChart(
                parent,
                "Loss against the beams in a 5G report" + (curves.real().located() ? "" : ", with no position"),
                "R (beams reported)",
                curves.byReported());
    }

    static void drawRates(Evaluation evaluation, Element parent) {
        rateChart(
                evaluation,
                parent,
                "Rate against SNR, for one user",
                new Axis("SNR on the best beam (dB)", -10, 30),
                result -> db -> result.rateAt(db, 1));
        rateChart(
                evaluation,
                parent,
                "Rate against the users who share a slot",
                new Axis("U (users)", 1, 121),
                result -> users -> result.rate((int) Math.round(users)));
    }

    /** Draws everyone, and then only those who come near the tracker. */
    static void drawHysteresis(Evaluation evaluation, Stresses stresses, Element parent) {
        List<Series> all = evaluation.results().stream()
                .map(result -> trade(result.contender().name(), stresses.byHysteresis(result)))
                .toList();
        double nearDb = CLOSE_VIEW
                * Arrays.stream(all.getFirst().each(Estimate::value)).max().orElseThrow();
        List<Series> near = all.stream()
                .filter(line -> line.ys.getFirst().value() <= nearDb)
                .toList();
        tradeChart(parent, "The tracker and every rival", all);
        if (near.size() < all.size()) {
            tradeChart(parent, "The tracker and the rivals nearest to it", near);
        }
    }

    private static Series trade(String name, List<Result> results) {
        return new Series(
                name,
                name,
                name.endsWith("-2x"),
                results.stream()
                        .mapToDouble(result -> result.switches().value())
                        .toArray(),
                results.stream().map(Result::lossDb).toList());
    }

    private static void tradeChart(Element parent, String caption, List<Series> lines) {
        Axis switches = fromZero("switches (per 100 occasions)", lines, Series::xs);
        Plot plot = chart(parent, caption, switches, "mean loss (dB)", lines);
        lines.reversed()
                .forEach(line -> plot.dots(line.xs, line.each(Estimate::value)).addClass(line.contender));
    }

    private static void rateChart(
            Evaluation evaluation,
            Element parent,
            String caption,
            Axis across,
            Function<Result, DoubleFunction<Estimate>> rate) {
        List<Series> lines = new ArrayList<>(forAll(evaluation, across, rate));
        lines.add(sample(
                "upper-bound",
                across,
                rate.apply(evaluation.results().getFirst().upperBound())));
        chart(parent, caption, across, "effective rate (bit/s/Hz)", lines);
    }

    private static List<Series> forAll(
            Evaluation evaluation, Axis across, Function<Result, DoubleFunction<Estimate>> curve) {
        return evaluation.results().stream()
                .map(result -> sample(result.contender().name(), across, curve.apply(result)))
                .toList();
    }

    private static Series sample(String name, Axis across, DoubleFunction<Estimate> curve) {
        double[] xs = IntStream.range(0, POINTS)
                .mapToDouble(i -> across.least() + across.span() * i / (POINTS - 1))
                .toArray();
        return new Series(
                name, name, false, xs, Arrays.stream(xs).mapToObj(curve).toList());
    }

    private static void lossChart(Element parent, String caption, String setting, List<Curve> curves) {
        List<Series> lines = curves.stream()
                .map(curve -> new Series(
                        curve.contender(),
                        curve.contender() + (curve.isWithoutMask() ? " without mask" : ""),
                        curve.isWithoutMask(),
                        curve.settings(),
                        curve.meanLossesDb()))
                .toList();
        if (!lines.isEmpty()) {
            chart(parent, caption, fromZero(setting, lines, Series::xs), "mean loss (dB)", lines);
        }
    }

    private static Plot chart(Element parent, String caption, Axis across, String upLabel, List<Series> lines) {
        Plot plot =
                new Plot(parent, caption, across, fromZero(upLabel, lines, line -> line.each(Estimate::value)), ASPECT);
        Element legend = plot.legend();
        for (Series line : lines) {
            Plot.addKey(legend, line.label, line.contender, line.dashes());
            // One user, or one drive, gives no interval.
            if (line.ys.stream().noneMatch(y -> Double.isNaN(y.high()))) {
                plot.band(line.xs, line.each(Estimate::low), line.each(Estimate::high))
                        .addClass(line.contender);
            }
        }
        // The schemes come first, and should lie on top.
        for (Series line : lines.reversed()) {
            plot.line(line.xs, line.each(Estimate::value))
                    .addClass(line.contender)
                    .addClass(line.dashes());
        }
        return plot;
    }

    private static Axis fromZero(String label, List<Series> lines, Function<Series, double[]> values) {
        return Axis.around(
                label,
                DoubleStream.concat(
                                DoubleStream.of(0), lines.stream().map(values).flatMapToDouble(Arrays::stream))
                        .toArray());
    }
}
