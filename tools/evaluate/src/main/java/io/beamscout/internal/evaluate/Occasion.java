package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamTracker;
import java.util.stream.IntStream;

/** One row of a drive, as a follower meets it: it can probe, and cannot look. */
final class Occasion {
    private final Testbed testbed;
    private final int row;
    private final double elapsedS;

    Occasion(Testbed testbed, int row, double elapsedS) {
        this.testbed = testbed;
        this.row = row;
        this.elapsedS = elapsedS;
    }

    Feedback measure(int[] probes) {
        return testbed.measure(row, probes);
    }

    /** Takes a tracker through the whole occasion. */
    Decision serve(BeamTracker tracker) {
        if (testbed.isLocated(row)) {
            tracker.next(elapsedS, testbed.survey().x()[row], testbed.survey().y()[row]);
        } else {
            tracker.next(elapsedS);
        }
        int[] probes =
                IntStream.range(0, tracker.probeCount()).map(tracker::probe).toArray();
        measure(probes).sendTo(tracker);
        tracker.decide();
        return Decision.serving(tracker.bestBeam(), probes, 1).foreseeing(tracker.expectedLossDb(), tracker.isLost());
    }
}
