package io.beamscout.engine;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.Query;

/** What a search needs from the backend before it can go on. Searches that need the same share a batch. */
enum Work {
    NONE,
    MEAN,
    ROUND,
    LOOK_AHEAD,
    REST_OF_ROUND;

    void run(Backend backend, Query[] queries, int count) {
        switch (this) {
            case NONE -> {}
            case MEAN -> backend.predictMean(queries, count);
            case ROUND -> backend.chooseProbes(queries, count, Given.NOTHING);
            case LOOK_AHEAD -> backend.lookAhead(queries, count);
            case REST_OF_ROUND -> backend.chooseProbes(queries, count, Given.LOG_DETERMINANTS);
        }
    }
}
