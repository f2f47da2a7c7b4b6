package io.beamscout.internal.survey;

import io.beamscout.engine.RsrpCodes;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Site;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Codes a round of probes as a 5G handset does: the strongest few, strongest first, the first in steps of
 * 1 dB and the others in steps of 2 dB below it. It holds the last report, and allocates nothing.
 */
public final class Handset {
    public static final int USUALLY_REPORTED = 4;
    public static final int MOST_REPORTED = 8;
    public static final int MOST_PROBES = 16;

    private static final int CODE_OF_0_DBM = 157;
    private static final int WEAKEST_CODE = 16;
    private static final int STRONGEST_CODE = 113;
    private static final int LAST_STEP = 15;
    private static final int STEP_DB = 2;

    // The powers that neither saturated code stands for.
    private static final int FLOOR_DBM = WEAKEST_CODE + 1 - CODE_OF_0_DBM;
    private static final int CEILING_DBM = STRONGEST_CODE - CODE_OF_0_DBM;

    /** Real dBm saturate now and then, under the mast or in a cellar. More often than this, they are not dBm. */
    private static final double MOST_SATURATED = 0.1;

    private final int shiftDb;
    private final int[] beams;
    private final int[] codes;
    private int count;

    /**
     * Makes a handset that lists at most {@code reported} beams.
     *
     * @param shiftDb added to every power before it is coded; see {@link #shiftDbFor}
     */
    public Handset(int reported, int shiftDb) {
        Require.within("the number of beams reported", reported, 1, MOST_REPORTED);
        this.shiftDb = shiftDb;
        beams = new int[reported];
        codes = new int[reported];
    }

    /** Returns the whole dB that bring a survey in a receiver's own units into the codes' range: 0 if it is there. */
    public static int shiftDbFor(Survey survey) {
        double[] peaksDb = Arrays.stream(survey.sweepsDb())
                .mapToDouble(sweepDb -> sweepDb[Survey.bestBeam(sweepDb)])
                .toArray();
        long saturated = Arrays.stream(peaksDb)
                .filter(db -> db < FLOOR_DBM || db >= CEILING_DBM)
                .count();
        if (saturated <= (survey.units() == Site.Units.DBM ? MOST_SATURATED * peaksDb.length : 0)) {
            return 0;
        }
        DoubleSummaryStatistics peaks = Arrays.stream(peaksDb).summaryStatistics();
        // Centred, to leave room for a weaker or stronger handset; but the strong end matters more.
        double centred = (FLOOR_DBM + CEILING_DBM - peaks.getMin() - peaks.getMax()) / 2;
        return (int) Math.floor(Math.min(centred, CEILING_DBM - 1 - peaks.getMax()));
    }

    /** Measures the first {@code probeCount} probes, which are all different, and reads no other power. */
    public void measure(float[] sweepDb, int[] probes, int probeCount) {
        count = 0;
        for (int i = 0; i < probeCount; i++) {
            rank(sweepDb, probes[i]);
        }
        code(sweepDb);
    }

    /** Measures every beam, as in a full sweep. */
    public void measureAll(float[] sweepDb) {
        count = 0;
        for (int beam = 0; beam < sweepDb.length; beam++) {
            rank(sweepDb, beam);
        }
        code(sweepDb);
    }

    /** Returns the most beams that a report lists. */
    public int reported() {
        return beams.length;
    }

    /** Returns how many beams the last report lists. */
    public int count() {
        return count;
    }

    /** Returns the listed beams, strongest first, in an array that the next report overwrites. */
    public int[] beams() {
        return beams;
    }

    /** Returns the 7-bit code of the first beam and then the 4-bit codes, likewise. */
    public int[] codes() {
        return codes;
    }

    /** Returns what {@link RsrpCodes} makes of a place in the last report, on the sweep's own scale. */
    public double db(int place) {
        Require.within("a place in the report", place, 0, count - 1);
        return RsrpCodes.differentialDbm(codes[0], place == 0 ? 0 : codes[place]) - shiftDb;
    }

    private void rank(float[] sweepDb, int beam) {
        int place = count;
        for (; place > 0 && outranks(sweepDb, beam, beams[place - 1]); place--) {
            if (place < beams.length) {
                beams[place] = beams[place - 1];
            }
        }
        if (place < beams.length) {
            beams[place] = beam;
            count = Math.min(count + 1, beams.length);
        }
    }

    private static boolean outranks(float[] sweepDb, int beam, int other) {
        return sweepDb[beam] > sweepDb[other] || (sweepDb[beam] == sweepDb[other] && beam < other);
    }

    private void code(float[] sweepDb) {
        if (count == 0) {
            return;
        }
        double firstDb = sweepDb[beams[0]];
        codes[0] = (int) Math.clamp(Math.floor(firstDb) + shiftDb + CODE_OF_0_DBM, WEAKEST_CODE, STRONGEST_CODE);
        for (int place = 1; place < count; place++) {
            codes[place] = (int) Math.min((firstDb - sweepDb[beams[place]]) / STEP_DB, LAST_STEP);
        }
    }
}
