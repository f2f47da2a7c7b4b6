package io.beamscout.internal.evaluate;

import java.util.List;

/** Anything that chooses a beam: one of the engine's schemes or a rival. */
public interface Strategy {
    /** Returns a decision for each user, in order. */
    List<Decision> decide(Testbed testbed);
}
