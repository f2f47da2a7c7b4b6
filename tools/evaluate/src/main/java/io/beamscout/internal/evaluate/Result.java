package io.beamscout.internal.evaluate;

import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Truth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One contender's outcome for every user of a testbed. */
public final class Result {
    /** For the rate where the noise is not known. */
    static final double ASSUMED_SNR_DB = 20;

    static final int THIRDS = 3;

    /** A probe takes one symbol of 8.92 µs from a slot of 20 ms. */
    private static final double SLOT_SHARE_OF_A_PROBE = 8.92e-6 / 20e-3;

    private final Contender contender;
    private final Testbed testbed;
    private final List<Outcome> outcomes;

    Result(Contender contender, Testbed testbed, List<Outcome> outcomes) {
        this.contender = contender;
        this.testbed = testbed;
        this.outcomes = outcomes;
    }

    public Contender contender() {
        return contender;
    }

    Testbed testbed() {
        return testbed;
    }

    /** Returns each user's loss. */
    public double[] lossesDb() {
        return each(Outcome::lossDb);
    }

    public Estimate top1() {
        return share(outcome -> 1 - outcome.misses());
    }

    public Estimate lossDb() {
        return estimate(Outcome::lossDb);
    }

    /** Returns the share of users who lose no more than this. */
    public Estimate within(double lossDb) {
        return share(outcome -> outcome.lossDb() <= lossDb ? 1 : 0);
    }

    /** Returns the share of choices that are among a log's reported beams; NaN for a survey. */
    Estimate listed() {
        List<Logged> reports = testbed.logged();
        return Estimate.ofShare(
                IntStream.range(0, outcomes.size())
                        .mapToDouble(user -> reports == null
                                ? Double.NaN
                                : reports.get(user).lists(outcomes.get(user).beam()) ? 1 : 0)
                        .toArray(),
                testbed.survey().groups());
    }

    /** Returns the changes of beam for each 100 occasions; NaN for a search. */
    public Estimate switches() {
        return estimate(outcome -> 100 * outcome.switches());
    }

    /** Returns how much more of something this has than another does on the same users. */
    Estimate beyond(Result other, ToDoubleFunction<Outcome> value) {
        double[] ours = each(value);
        double[] theirs = other.each(value);
        Arrays.setAll(ours, user -> ours[user] - theirs[user]);
        return Estimate.ofMean(ours, testbed.survey().groups());
    }

    /** Returns what these users would get if their best beams were known without a probe. */
    public Result upperBound() {
        return new Result(
                contender, testbed, outcomes.stream().map(Outcome::ideal).toList());
    }

    /** Tells whether the contender says what it expects to lose, of enough users to split in {@link #thirds}. */
    boolean hasThirds() {
        return outcomes.size() >= THIRDS && !Double.isNaN(mean(Outcome::expectedLossDb));
    }

    /** Splits the users by the loss that was expected for them, the least first. */
    List<Result> thirds() {
        int[] order = IntStream.range(0, outcomes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(user -> outcomes.get(user).expectedLossDb()))
                .mapToInt(Integer::intValue)
                .toArray();
        return IntStream.range(0, THIRDS)
                .mapToObj(third ->
                        Arrays.copyOfRange(order, third * order.length / THIRDS, (third + 1) * order.length / THIRDS))
                .map(this::among)
                .toList();
    }

    /** Returns the result for some of the users. */
    public Result among(int[] users) {
        return new Result(
                contender,
                testbed.select(users),
                Arrays.stream(users).mapToObj(outcomes::get).toList());
    }

    /** Returns the least loss that this share of users stays within, with Woodruff's interval. */
    Estimate lossPercentileDb(double share) {
        double[] losses = lossesDb();
        Arrays.sort(losses);
        double lossDb = percentile(losses, share);
        double margin = within(lossDb).margin();
        return new Estimate(lossDb, percentile(losses, share - margin), percentile(losses, share + margin));
    }

    private static double percentile(double[] sorted, double share) {
        return Double.isNaN(share)
                ? share
                : sorted[Math.clamp((long) Math.ceil(share * sorted.length) - 1, 0, sorted.length - 1)];
    }

    /** Returns the effective achievable rate in bit/s/Hz when so many users' probes share a slot. */
    public Estimate rate(int users) {
        Truth truth = testbed.truth();
        if (truth == null || !testbed.knowsNoise()) {
            return rateAt(ASSUMED_SNR_DB, users);
        }
        double noiseDbm = Decibels.of(truth.receiver().noiseMw());
        return estimate(outcome -> rate(outcome, outcome.bestDb() - noiseDbm, users));
    }

    /** Like {@link #rate(int)}, were every user's best beam at one SNR. */
    public Estimate rateAt(double bestSnrDb, int users) {
        return estimate(outcome -> rate(outcome, bestSnrDb, users));
    }

    private static double rate(Outcome outcome, double bestSnrDb, int users) {
        double timeForData = Math.max(0, 1 - SLOT_SHARE_OF_A_PROBE * outcome.probes() * users);
        return timeForData * Math.log1p(Decibels.toLinear(bestSnrDb - outcome.lossDb())) / Math.log(2);
    }

    /** For what is never negative. */
    Estimate estimate(ToDoubleFunction<Outcome> value) {
        return Estimate.ofAmount(each(value), testbed.survey().groups());
    }

    /** For zeros and ones. */
    Estimate share(ToDoubleFunction<Outcome> value) {
        Estimate share = Estimate.ofShare(each(value), testbed.survey().groups());
        boolean sweepsItsOwnTruth = testbed.truth() == null
                && mean(Outcome::probes) == testbed.survey().beams();
        return sweepsItsOwnTruth && share.value() == 1 ? new Estimate(1, 1, 1) : share;
    }

    double mean(ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).average().orElseThrow();
    }

    private double[] each(ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).toArray();
    }
}
