package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import java.util.Arrays;

/**
 * What one search did.
 *
 * @param probes the codebook's beams that it probed, in order
 * @param wideProbes how many other beams it probed
 * @param bestAfter its choice after 0, 1, ... round trips, of which the last stands; -1 for none
 * @param expectedDb what it ranked the beams by in the end; −∞ where it had no idea
 * @param expectedLossDb the loss that it foresaw; NaN if it does not say
 */
record Decision(int[] probes, int wideProbes, int[] bestAfter, float[] expectedDb, double expectedLossDb) {
    /** Makes the decision of a search that has no choice until its end, and then takes the strongest. */
    static Decision strongest(int[] probes, int wideProbes, int roundTrips, float[] expectedDb) {
        int[] bestAfter = new int[roundTrips + 1];
        Arrays.fill(bestAfter, -1);
        bestAfter[roundTrips] = Survey.bestBeam(expectedDb);
        return new Decision(probes, wideProbes, bestAfter, expectedDb, Double.NaN);
    }

    /** Returns this decision with the strongest of its probes for the choice, if it has any. */
    Decision amongProbes() {
        int[] choices = bestAfter.clone();
        Arrays.stream(probes)
                .sorted()
                .reduce((best, beam) -> expectedDb[beam] > expectedDb[best] ? beam : best)
                .ifPresent(beam -> choices[roundTrips()] = beam);
        return new Decision(probes, wideProbes, choices, expectedDb, expectedLossDb);
    }

    int roundTrips() {
        return bestAfter.length - 1;
    }

    int beam() {
        return bestAfter[roundTrips()];
    }
}
