package io.beamscout.internal.evaluate;

import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Truth;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One contender's outcome for every user of a testbed. */
public final class Result {
    /** For the rate where the noise is not known. */
    static final double ASSUMED_SNR_DB = 20;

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

    /** Returns each user's loss. */
    public double[] lossesDb() {
        return each(Outcome::lossDb);
    }

    public Estimate top1() {
        boolean sweepsItsOwnTruth = testbed.truth() == null
                && mean(Outcome::probes) == testbed.survey().beams();
        return sweepsItsOwnTruth
                ? new Estimate(1, 1, 1)
                : Estimate.ofShare(
                        each(outcome -> 1 - outcome.misses()), testbed.survey().groups());
    }

    public Estimate lossDb() {
        Estimate loss = Estimate.ofMean(lossesDb(), testbed.survey().groups());
        return new Estimate(loss.value(), Math.max(0, loss.low()), loss.high());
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

    /** Returns the least loss that this share of users stays within. */
    double lossPercentileDb(double share) {
        double[] losses = lossesDb();
        Arrays.sort(losses);
        return losses[(int) Math.ceil(share * losses.length) - 1];
    }

    /** Returns the effective achievable rate in bit/s/Hz when so many users' probes share a slot. */
    public double rate(int users) {
        Truth truth = testbed.truth();
        if (truth == null || !testbed.knowsNoise()) {
            return rateAt(ASSUMED_SNR_DB, users);
        }
        double noiseDbm = Decibels.of(truth.receiver().noiseMw());
        return mean(outcome -> rate(outcome, outcome.bestDb() - noiseDbm, users));
    }

    /** Like {@link #rate(int)}, were every user's best beam at one SNR. */
    public double rateAt(double bestSnrDb, int users) {
        return mean(outcome -> rate(outcome, bestSnrDb, users));
    }

    private static double rate(Outcome outcome, double bestSnrDb, int users) {
        double timeForData = Math.max(0, 1 - SLOT_SHARE_OF_A_PROBE * outcome.probes() * users);
        return timeForData * Math.log1p(Decibels.toLinear(bestSnrDb - outcome.lossDb())) / Math.log(2);
    }

    double mean(ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).average().orElseThrow();
    }

    private double[] each(ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).toArray();
    }
}
