package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;

/** One of the usual ways to follow a user, with its settings. */
interface Rival {
    /** Says what it does, with the settings, in a few words. */
    String description();

    Strategy strategy(BeamEngine engine, double hysteresisDb);
}
