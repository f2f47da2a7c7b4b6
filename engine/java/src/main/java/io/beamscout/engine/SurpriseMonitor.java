package io.beamscout.engine;

import io.beamscout.internal.belief.Reports;
import io.beamscout.internal.weights.StoredSurvey.Alarm;
import io.beamscout.internal.weights.TrackingAlarm;

/**
 * A running measure of how surprising the reports are to the model, which rises when the site has
 * changed since its survey. It takes searches of any scheme and trackers, with exact or coded reports.
 *
 * {@snippet :
 * monitor.observe(search); // once the search is done
 * if (monitor.isAlarmed()) {
 *     askForNewSurvey();
 * }
 * }
 *
 * <p>A user's surprise is −ln of the chance that a surveyed user nearby would give so extreme a report
 * for the first probe. The level is its mean over about the last 500 users, and begins again when the
 * engine's model is swapped. A monitor allocates nothing, and belongs to its engine's scheduler thread.
 */
public final class SurpriseMonitor {
    private final BeamEngine engine;
    private Deployment watched;
    private double excess;

    SurpriseMonitor(BeamEngine engine) {
        this.engine = engine;
        watched = engine.current();
    }

    /**
     * Counts one user. Call it once a search, at any time from its first report to its next start, for
     * all searches or a sample. It passes over a search whose first probe has no report, and one that
     * began on an earlier model.
     */
    public void observe(BeamSearch search) {
        engine.checkOpen();
        if (search.engine != engine) {
            throw new IllegalArgumentException("the search belongs to another engine");
        }
        search.checkStarted();
        Alarm alarm = followModel();
        int beam = search.openingProbe;
        if (search.deployment == watched && beam >= 0 && search.round.reports.has(beam)) {
            double surprise = watched.posterior().surprise(search.round.reports, beam);
            excess = Alarm.follow(excess, surprise - alarm.usual());
        }
    }

    /**
     * Counts one occasion of a tracked user, after {@link BeamTracker#decide}, as a tenth of a user. Training measures
     * the usual surprise of trackers with 2, 4 and 8 probes, from exact reports and from coded ones of up to 4 beams,
     * if the survey has drives. Any other occasion is passed over, as is one with no report or no past, or on an
     * earlier model.
     */
    public void observe(BeamTracker tracker) {
        engine.checkOpen();
        if (tracker.engine != engine) {
            throw new IllegalArgumentException("the tracker belongs to another engine");
        }
        Alarm alarm = followModel();
        double surprise = tracker.surprise();
        Reports reports = tracker.round.reports;
        Alarm own = watched.posterior().trackingAlarm(reports.size(), reports.listed());
        if (tracker.deployment == watched && own != null && !Double.isNaN(surprise) && !reports.isOfAllBeams()) {
            double scaled = (surprise - own.usual()) * alarm.headroom() / own.headroom();
            excess += (Alarm.follow(excess, scaled) - excess) / TrackingAlarm.OCCASIONS_A_USER;
        }
    }

    /** Returns the running surprise in nats. It starts at, and stays near, its value on the surveyed site. */
    public double level() {
        return followModel().usual() + excess;
    }

    /** Returns the level above which the site has probably changed. Training sets it. */
    public double alarmLevel() {
        return followModel().level();
    }

    /** Tells whether the level is above the alarm level now. It does not latch. */
    public boolean isAlarmed() {
        Alarm alarm = followModel();
        return alarm.usual() + excess > alarm.level();
    }

    private Alarm followModel() {
        Deployment current = engine.current();
        if (watched != current) {
            watched = current;
            excess = 0;
        }
        return current.posterior().alarm();
    }
}
