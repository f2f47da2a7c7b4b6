package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamTracker;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Scaling;
import java.util.function.Consumer;

/** The settings of the engine's tracker, for a replay. */
public record Track(int probes, double hysteresisDb) {
    public static final String NAME = "track";
    public static final int USUAL_PROBES = 4;

    public Track {
        Require.within("the tracker's probes", probes, 1, Handset.MOST_PROBES);
        Require.within("the hysteresis in dB", hysteresisDb, 0, Scaling.MAX_RSRP_DB);
    }

    /** Returns a replay that starts cold on each drive. */
    public Strategy strategy(BeamEngine engine) {
        return strategy(engine, tracker -> {});
    }

    Strategy strategy(BeamEngine engine, Consumer<BeamTracker> afterEachOccasion) {
        BeamTracker tracker = engine.newTracker(probes, hysteresisDb);
        return new Following(() -> {
            tracker.start();
            return occasion -> {
                Decision decision = occasion.serve(tracker);
                afterEachOccasion.accept(tracker);
                return decision;
            };
        });
    }

    @Override
    public String toString() {
        return NAME + " with " + probes + " probes an occasion and "
                + (hysteresisDb == 0 ? "no hysteresis" : "a hysteresis of " + Conditions.plain(hysteresisDb) + " dB");
    }
}
