package io.beamscout.internal.report;

import io.beamscout.internal.evaluate.Curve;
import io.beamscout.internal.evaluate.Evaluation;
import io.beamscout.internal.evaluate.LossCurves;
import io.beamscout.internal.evaluate.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** The line charts. A contender's name is its class in the page's style sheet, which gives its colour. */
record Charts(Evaluation evaluation) {
    private static final double ASPECT = 0.62;
    private static final int POINTS = 100;

    private record Series(String contender, boolean withoutMask, double[] xs, double[] ys) {}

    void drawDistribution(Element parent) {
        Axis loss = new Axis("loss (dB)", 0, 10);
        chart(parent, "Users who lose no more than this", loss, "share of users (%)", forAll(loss, result -> {
            double[] lossesDb = result.lossesDb();
            return db ->
                    100.0 * Arrays.stream(lossesDb).filter(lost -> lost <= db).count() / lossesDb.length;
        }));
    }

    void drawLosses(LossCurves curves, Element parent) {
        lossChart(parent, "Loss against the number of probes", "L (probes)", curves.byProbes());
        lossChart(parent, "Loss against the first stage, of 8 probes in all", "L1 (probes)", curves.byFirstStage());
        lossChart(parent, "Loss against the feedback's resolution", "feedback step (dB)", curves.byFeedbackStep());
    }

    void drawRates(Element parent) {
        rateChart(
                parent,
                "Rate against SNR, for one user",
                new Axis("SNR on the best beam (dB)", -10, 30),
                result -> db -> result.rateAt(db, 1));
        rateChart(
                parent,
                "Rate against the users who share a slot",
                new Axis("U (users)", 1, 100),
                result -> users -> result.rate((int) Math.round(users)));
    }

    private void rateChart(Element parent, String caption, Axis across, Function<Result, DoubleUnaryOperator> rate) {
        List<Series> lines = new ArrayList<>(forAll(across, rate));
        lines.add(sample(
                "upper-bound",
                across,
                rate.apply(evaluation.results().getFirst().upperBound())));
        chart(parent, caption, across, "effective rate (bit/s/Hz)", lines);
    }

    private List<Series> forAll(Axis across, Function<Result, DoubleUnaryOperator> curve) {
        return evaluation.results().stream()
                .map(result -> sample(result.contender().name(), across, curve.apply(result)))
                .toList();
    }

    private static Series sample(String name, Axis across, DoubleUnaryOperator curve) {
        double[] xs = IntStream.range(0, POINTS)
                .mapToDouble(i -> across.least() + across.span() * i / (POINTS - 1))
                .toArray();
        return new Series(name, false, xs, Arrays.stream(xs).map(curve).toArray());
    }

    private static void lossChart(Element parent, String caption, String setting, List<Curve> curves) {
        List<Series> series = curves.stream()
                .map(curve ->
                        new Series(curve.contender(), curve.isWithoutMask(), curve.settings(), curve.meanLossesDb()))
                .toList();
        chart(parent, caption, Axis.around(setting, series.getFirst().xs), "mean loss (dB)", series);
    }

    private static void chart(Element parent, String caption, Axis across, String upLabel, List<Series> lines) {
        double[] ys = DoubleStream.concat(
                        DoubleStream.of(0), lines.stream().flatMapToDouble(line -> Arrays.stream(line.ys)))
                .toArray();
        Plot plot = new Plot(parent, caption, across, Axis.around(upLabel, ys), ASPECT);
        Element legend = plot.legend();
        for (Series line : lines) {
            Element entry = legend.appendElement("span");
            entry.appendElement("i").addClass("key").addClass(line.contender).addClass(dashes(line));
            entry.appendText(line.contender + (line.withoutMask ? " without mask" : ""));
        }
        // The schemes come first, and should lie on top.
        for (Series line : lines.reversed()) {
            plot.line(line.xs, line.ys).addClass(line.contender).addClass(dashes(line));
        }
    }

    private static String dashes(Series line) {
        return line.withoutMask ? "dashed" : "solid";
    }
}
