package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;

/**
 * What one search did, or a follower of a drive on one occasion.
 *
 * @param probes the codebook's beams that it probed, in order
 * @param wideProbes how many other beams it probed
 * @param bestAfter its choice after 0, 1, ... round trips, of which the last stands; -1 for none
 * @param expectedDb what it ranked the beams by in the end; −∞ where it had no idea, and empty if it keeps no ranking
 * @param expectedLossDb the loss that it foresaw; NaN if it does not say
 * @param lost 1 if it said that it had lost the user, and else 0; NaN if it never says
 */
public record Decision(
        int[] probes, int wideProbes, int[] bestAfter, float[] expectedDb, double expectedLossDb, double lost) {
    private static final float[] UNRANKED = {};

    /** Makes the decision of a search that has no choice until its end, and then takes the strongest. */
    static Decision strongest(int[] probes, int wideProbes, int roundTrips, float[] expectedDb) {
        return new Decision(
                probes, wideProbes, only(roundTrips, Survey.bestBeam(expectedDb)), expectedDb, Double.NaN, Double.NaN);
    }

    /** Makes a follower's decision for an occasion. */
    static Decision serving(int beam, int[] probes, int roundTrips) {
        return new Decision(probes, 0, only(roundTrips, beam), UNRANKED, Double.NaN, Double.NaN);
    }

    private static int[] only(int roundTrips, int beam) {
        int[] bestAfter = new int[roundTrips + 1];
        Arrays.fill(bestAfter, -1);
        bestAfter[roundTrips] = beam;
        return bestAfter;
    }

    Decision choosing(int beam) {
        int[] choices = bestAfter.clone();
        choices[roundTrips()] = beam;
        return new Decision(probes, wideProbes, choices, expectedDb, expectedLossDb, lost);
    }

    Decision foreseeing(double lossDb, boolean isLost) {
        return new Decision(probes, wideProbes, bestAfter, expectedDb, lossDb, isLost ? 1 : 0);
    }

    /** Drops the ranking, which is most of a decision's size. */
    public Decision unranked() {
        return new Decision(probes, wideProbes, bestAfter, UNRANKED, expectedLossDb, lost);
    }

    int roundTrips() {
        return bestAfter.length - 1;
    }

    public int beam() {
        return bestAfter[roundTrips()];
    }

    public boolean isLost() {
        return lost == 1;
    }
}
