package io.beamscout.internal.weights;

import org.jspecify.annotations.Nullable;

/**
 * How a tracked user moves through a stored survey.
 *
 * @param intervalS the usual time from one sweep of a route to the next
 * @param wander the chance, in that time, of leaving a route for a sweep that is alike or nearby
 * @param levelDb how far a user's power typically strays, between occasions, from what the route predicts
 * @param alarm for the surprise of tracked users; null where there were no drives to measure it on
 */
public record Motion(
        Routes routes, double intervalS, double wander, double levelDb, StoredSurvey.@Nullable Alarm alarm) {
    public static final double DEFAULT_INTERVAL_S = 0.1;
    public static final double MIN_INTERVAL_S = 1e-6;
    public static final double MAX_INTERVAL_S = 1e6;

    private static final double WANDER = 0.3;

    public Motion {
        Require.within("the survey's interval_s", intervalS, MIN_INTERVAL_S, MAX_INTERVAL_S);
        Require.within("the survey's wander", wander, 0, 1);
        Require.within("the survey's level_db", levelDb, 1e-6, 1e4);
    }

    /** Returns the settings that suit most sites, which are also those of a file that has none. */
    public static Motion usual(Routes routes, double intervalS, StoredSurvey.Spreads spreads) {
        return new Motion(routes, intervalS, WANDER, spreads.offsetDb(), null);
    }

    public Motion with(double newWander, double newLevelDb, StoredSurvey.@Nullable Alarm newAlarm) {
        return new Motion(routes, intervalS, newWander, newLevelDb, newAlarm);
    }
}
