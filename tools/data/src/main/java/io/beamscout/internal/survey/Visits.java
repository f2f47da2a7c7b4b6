package io.beamscout.internal.survey;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts each id's reports into drives, since a base station gives an id out again once its user has left. The drives
 * are in order of their first report and then of what they hold, so no id and no order of rows shows in it.
 *
 * @param listings drive after drive
 * @param starts where each drive begins among them, and where the last ends
 * @param intervalS the usual time from a user's report to the next
 */
record Visits(int[] listings, int[] starts, double intervalS) {
    private static final double SILENT_REPORTS = 10;
    private static final double SHORTEST_GAP_S = 1;

    /** Finer digits are the clock's rounding, which depends on the hour. */
    private static final MathContext INTERVAL_DIGITS = new MathContext(3);

    /**
     * Finds the drives among some listings, which are in order.
     *
     * @param gapS the longest silence within a drive, or 0 for the default
     * @param givenIntervalS for a table with no times, or 0 for the default
     */
    static Visits of(Listings all, int[] kept, double gapS, double givenIntervalS) {
        LogRows rows = all.rows;
        double intervalS = rows.hasTimes()
                ? usualInterval(all, kept)
                : givenIntervalS > 0 ? givenIntervalS : Survey.USUAL_INTERVAL_S;
        double longestS = gapS > 0 ? gapS : Math.max(SHORTEST_GAP_S, SILENT_REPORTS * intervalS);
        int[] cuts = IntStream.rangeClosed(0, kept.length)
                .filter(i -> i == 0
                        || i == kept.length
                        || all.user(kept[i]) != all.user(kept[i - 1])
                        || (rows.hasTimes() ? step(all, kept, i) > longestS + intervalS / 100 : !rows.hasUsers()))
                .toArray();
        int[] byContent = Drives.sortedBy(cuts.length - 1, drive -> digest(all, kept, cuts[drive], cuts[drive + 1]));
        int[] order = IntStream.range(0, byContent.length).toArray();
        Drives.sortByTime(
                order,
                Arrays.stream(byContent)
                        .mapToDouble(drive -> all.timeS(kept[cuts[drive]]))
                        .toArray());
        int[] listings = new int[kept.length];
        int[] starts = new int[cuts.length];
        for (int i = 0; i < order.length; i++) {
            int drive = byContent[order[i]];
            int length = cuts[drive + 1] - cuts[drive];
            System.arraycopy(kept, cuts[drive], listings, starts[i], length);
            starts[i + 1] = starts[i] + length;
        }
        return new Visits(listings, starts, intervalS);
    }

    private static double usualInterval(Listings all, int[] kept) {
        double[] stepsS = new double[kept.length];
        int steps = 0;
        for (int i = 1; i < kept.length; i++) {
            if (all.user(kept[i]) == all.user(kept[i - 1])) {
                stepsS[steps++] = Math.min(step(all, kept, i), Double.MAX_VALUE);
            }
        }
        Arrays.sort(stepsS, 0, steps);
        return steps == 0
                ? Survey.USUAL_INTERVAL_S
                : new BigDecimal(stepsS[(steps - 1) / 2], INTERVAL_DIGITS).doubleValue();
    }

    private static double step(Listings all, int[] kept, int i) {
        return all.timeS(kept[i]) - all.timeS(kept[i - 1]);
    }

    private static int digest(Listings all, int[] kept, int from, int to) {
        int digest = 0;
        for (int i = from; i < to; i++) {
            digest *= 31;
            for (int entry = all.start(kept[i]); entry < all.start(kept[i] + 1); entry++) {
                digest += (all.beams[entry] + 1) * Float.hashCode(all.powers[entry] / 3);
            }
        }
        return digest;
    }
}
