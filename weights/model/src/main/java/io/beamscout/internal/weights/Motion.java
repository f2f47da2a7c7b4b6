package io.beamscout.internal.weights;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a tracked user moves through a stored survey.
 *
 * @param intervalS the usual time from one sweep of a route to the next
 * @param wander the chance, in that time, of leaving a route for a sweep that is alike or nearby
 * @param nearby the share of those departures that go to a nearby sweep
 * @param levelDb how far a user's power typically strays, between occasions, from what the route predicts
 * @param alarms none where there were no drives to measure them on
 */
public record Motion(
        Routes routes, double intervalS, double wander, double nearby, double levelDb, List<TrackingAlarm> alarms) {
    public static final double DEFAULT_INTERVAL_S = 0.1;
    public static final double MIN_INTERVAL_S = 1e-6;
    public static final double MAX_INTERVAL_S = 1e6;

    private static final double WANDER = 0.3;
    private static final double NEARBY = 0.25;

    /** With no routes, the ground is the best guide to where a user goes next. */
    private static final double NEARBY_WITHOUT_ROUTES = 0.8;

    public Motion {
        Require.within("the survey's interval_s", intervalS, MIN_INTERVAL_S, MAX_INTERVAL_S);
        Require.within("the survey's wander", wander, 0, 1);
        Require.within("the survey's nearby", nearby, 0, 1);
        Require.within("the survey's level_db", levelDb, 1e-6, 1e5);
        alarms = List.copyOf(alarms);
    }

    /** Returns the settings that suit most sites, which are also those of a file that has none. */
    public static Motion usual(Routes routes, double intervalS, StoredSurvey.Spreads spreads) {
        return routes.count() == 0
                ? new Motion(routes, intervalS, WANDER, NEARBY_WITHOUT_ROUTES, spreads.offsetDb(), List.of())
                : new Motion(routes, intervalS, WANDER, NEARBY, 2 * spreads.offsetDb(), List.of());
    }

    public Motion with(double newWander, double newNearby, double newLevelDb) {
        return new Motion(routes, intervalS, newWander, newNearby, newLevelDb, alarms);
    }

    public Motion with(List<TrackingAlarm> replacement) {
        return new Motion(routes, intervalS, wander, nearby, levelDb, replacement);
    }

    /** Returns the alarm for trackers that are probed in this way, if there is one. It allocates nothing. */
    public StoredSurvey.@Nullable Alarm alarmFor(int probes, int listed) {
        for (int i = 0; i < alarms.size(); i++) {
            if (alarms.get(i).probes() == probes && alarms.get(i).listed() == listed) {
                return alarms.get(i).alarm();
            }
        }
        return null;
    }
}
