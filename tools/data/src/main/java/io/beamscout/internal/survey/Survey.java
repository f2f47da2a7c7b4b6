package io.beamscout.internal.survey;

import io.beamscout.engine.BeamSearch;
import io.beamscout.internal.weights.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps with their positions, a row for each user. There is at least one row.
 *
 * @param sweepsDb the power of every beam, all finite
 * @param x metres east of the base station; NaN, with {@code y}, for a user with no position
 * @param groups rows of one group, such as a drive, are too alike to be split between training and testing
 * @param timesS when each row was measured; null with groups puts a group's rows {@link #USUAL_INTERVAL_S} apart
 * @param units how the file gave power
 * @param origin the base station, where the file gave positions in degrees
 * @param firstBeam the file's number for beam 0: 1 if its header counts from one, else 0
 * @param outages see {@link #droppedBefore}
 */
public record Survey(
        float[][] sweepsDb,
        double[] x,
        double[] y,
        int @Nullable [] groups,
        double @Nullable [] timesS,
        Site.Units units,
        Site.@Nullable Origin origin,
        int firstBeam,
        int[] outages)
        implements Measurements {
    /** The time between the rows of a drive where nothing says otherwise. */
    public static final double USUAL_INTERVAL_S = 0.1;

    public Survey {
        if (timesS == null && groups != null) {
            timesS = Drives.evenTimes(groups, USUAL_INTERVAL_S);
        }
    }

    /** Makes a survey with no times of its own. */
    public Survey(
            float[][] sweepsDb,
            double[] x,
            double[] y,
            int @Nullable [] groups,
            Site.Units units,
            Site.@Nullable Origin origin,
            int firstBeam,
            int[] outages) {
        this(sweepsDb, x, y, groups, null, units, origin, firstBeam, outages);
    }

    /** Makes a survey of drives, in dB and metres. */
    public Survey(float[][] sweepsDb, double[] x, double[] y, int[] groups, double[] timesS) {
        this(sweepsDb, x, y, groups, timesS, Site.Units.DBM, null, 0, new int[sweepsDb.length + 1]);
    }

    /** Makes a survey in dB and metres, with no groups. */
    public Survey(float[][] sweepsDb, double[] x, double[] y) {
        this(sweepsDb, x, y, null, Site.Units.DBM, null, 0, new int[sweepsDb.length + 1]);
    }

    /** Returns a sweep's strongest beam, the lowest among equals. */
    public static int bestBeam(float[] sweepDb) {
        int best = 0;
        for (int beam = 1; beam < sweepDb.length; beam++) {
            best = sweepDb[beam] > sweepDb[best] ? beam : best;
        }
        return best;
    }

    public int rows() {
        return sweepsDb.length;
    }

    @Override
    public int beams() {
        return sweepsDb[0].length;
    }

    public boolean isLocated(int row) {
        return !Double.isNaN(x[row]);
    }

    /** Works out each group's rows, in order of time and then of the file. With no groups there are no drives. */
    public int[][] drives() {
        return groups == null || timesS == null ? new int[0][] : Drives.of(groups, timesS);
    }

    /** Returns when a row was measured. Only the time between rows of one drive means anything. */
    public double timeS(int row) {
        return timesS == null ? row * USUAL_INTERVAL_S : timesS[row];
    }

    /** Starts a search for a row's user, who may have no position. */
    public void start(BeamSearch search, int row) {
        if (isLocated(row)) {
            search.start(x[row], y[row]);
        } else {
            search.startUnlocated();
        }
    }

    /** Runs a whole search for a row's user, whose sweep answers each probe. */
    public void replay(BeamSearch search, int row) {
        for (start(search, row); !search.isDone(); search.advance()) {
            for (int i = 0; i < search.probeCount(); i++) {
                search.report(search.probe(i), sweepsDb[row][search.probe(i)]);
            }
        }
    }

    /**
     * Returns how many of the file's users were left out, being in outage, just before this row. A
     * {@code row} of {@link #rows} counts those after the last.
     */
    public int droppedBefore(int row) {
        return outages[row];
    }

    /** Returns the same rows with other powers. */
    public Survey withSweeps(float[][] othersDb) {
        return new Survey(othersDb, x, y, groups, timesS, units, origin, firstBeam, outages);
    }

    /** Returns the same rows as from a file with these units and this base station. */
    public Survey withSource(Site.Units fileUnits, Site.@Nullable Origin station) {
        return new Survey(sweepsDb, x, y, groups, timesS, fileUnits, station, firstBeam, outages);
    }

    /** Returns these rows, in this order, sharing their sweeps. */
    public Survey select(int[] rows) {
        return select(rows, new int[rows.length + 1]);
    }

    Survey select(int[] rows, int[] dropped) {
        int[] all = groups;
        return new Survey(
                Arrays.stream(rows).mapToObj(row -> sweepsDb[row]).toArray(float[][]::new),
                Arrays.stream(rows).mapToDouble(row -> x[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> y[row]).toArray(),
                all == null ? null : Arrays.stream(rows).map(row -> all[row]).toArray(),
                timesS == null
                        ? null
                        : Arrays.stream(rows).mapToDouble(this::timeS).toArray(),
                units,
                origin,
                firstBeam,
                dropped);
    }
}
