package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import java.util.ArrayList;
import java.util.List;

/** A rival's serving beam, which after the first changes only for one that seems better by the hysteresis. */
final class Serving {
    private final double hysteresisDb;
    private int beam;
    private boolean isChosen;

    /** Takes the beam to use until one is chosen. */
    Serving(int fallback, double hysteresisDb) {
        this.hysteresisDb = hysteresisDb;
        beam = fallback;
    }

    /** Returns the best beam for a user of whom nothing is known. */
    static int fallback(BeamEngine engine) {
        BeamSearch search = engine.newSearch(Scheme.adaptive(0, 0, 1));
        search.startUnlocated();
        return search.bestBeam();
    }

    /** Follows drives with a search that starts afresh on each occasion, and stays put when its reports are lost. */
    static Strategy afresh(Strategy search, double hysteresisDb) {
        return testbed -> {
            List<Decision> decisions = new ArrayList<>();
            for (int[] rows : testbed.batchesOf(Evaluation.BATCH)) {
                decisions.addAll(search.decide(testbed.select(rows)));
            }
            for (int[] drive : testbed.drives()) {
                Serving serving = new Serving(decisions.get(drive[0]).beam(), hysteresisDb);
                for (int row : drive) {
                    Decision found = decisions.get(row);
                    if (!testbed.losesReport(row)) {
                        serving.consider(found.beam(), found.expectedDb());
                    }
                    decisions.set(row, found.choosing(serving.beam).unranked());
                }
            }
            return decisions;
        };
    }

    int beam() {
        return beam;
    }

    /** A serving beam that a report leaves out is given up, whatever the hysteresis. */
    void consider(Feedback feedback) {
        if (!feedback.isSilent()) {
            consider(feedback.strongest(), feedback.heardDb());
        }
    }

    private void consider(int candidate, float[] expectedDb) {
        if (!isChosen || hysteresisDb == 0 || expectedDb[candidate] - expectedDb[beam] > hysteresisDb) {
            beam = candidate;
            isChosen = true;
        }
    }
}
