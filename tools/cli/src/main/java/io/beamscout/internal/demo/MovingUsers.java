package io.beamscout.internal.demo;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;

/**
 * An endless load of tracking, to be timed. Its users are spread along a survey's drives and take their occasions
 * in turn, with coded reports, no position and no full sweep. One who ends a drive starts the next, cold.
 */
public final class MovingUsers {
    /** A tracker that has just started is still looking for its user, which is not the usual work. */
    private static final int OCCASIONS_TO_SETTLE = 8;

    private final Survey survey;
    private final int[][] drives;
    private final BeamTracker[] trackers;
    private final int[] driveOf;
    private final int[] placeOf;
    private final Handset handset = new Handset(Handset.USUALLY_REPORTED, 0);
    private final int[] probes = new int[Handset.MOST_PROBES];
    private int nextUser;

    public MovingUsers(BeamEngine engine, Survey survey, int users) {
        this.survey = survey;
        drives = survey.drives();
        trackers = new BeamTracker[users];
        driveOf = new int[users];
        placeOf = new int[users];
        for (int user = 0; user < users; user++) {
            trackers[user] = engine.newTracker();
            trackers[user].start();
            driveOf[user] = user % drives.length;
            placeOf[user] = drives[driveOf[user]].length * user / users;
        }
        for (int i = 0; i < OCCASIONS_TO_SETTLE * users; i++) {
            step();
        }
    }

    /** Takes the next user through one whole occasion, and returns the beam. */
    public int step() {
        int user = nextUser;
        nextUser = (user + 1) % trackers.length;
        BeamTracker tracker = trackers[user];
        if (placeOf[user] == drives[driveOf[user]].length) {
            driveOf[user] = (driveOf[user] + 1) % drives.length;
            placeOf[user] = 0;
            tracker.start();
        }
        int[] rows = drives[driveOf[user]];
        int place = placeOf[user]++;
        tracker.next(survey.timeS(rows[place]) - survey.timeS(rows[Math.max(0, place - 1)]));
        for (int i = 0; i < tracker.probeCount(); i++) {
            probes[i] = tracker.probe(i);
        }
        handset.measure(survey.sweepsDb()[rows[place]], probes, tracker.probeCount());
        tracker.reportCodes(handset.beams(), handset.codes(), handset.count());
        tracker.decide();
        return tracker.bestBeam();
    }
}
