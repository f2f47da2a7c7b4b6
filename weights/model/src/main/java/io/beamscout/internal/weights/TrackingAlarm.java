package io.beamscout.internal.weights;

/**
 * The running surprise of tracked users. Its usual value depends on how they are probed, so a model has one
 * for each of the common ways.
 *
 * @param listed how many beams a coded report lists, or {@link #EXACT}
 */
public record TrackingAlarm(int probes, int listed, StoredSurvey.Alarm alarm) {
    public static final int EXACT = 0;

    /** A user's occasions are much alike, so this many count as one user. */
    public static final int OCCASIONS_A_USER = 10;

    public TrackingAlarm {
        Require.within("a tracking alarm's probes", probes, 1, Shape.MAX_BEAMS);
        Require.within("a tracking alarm's listed beams", listed, EXACT, probes);
    }
}
