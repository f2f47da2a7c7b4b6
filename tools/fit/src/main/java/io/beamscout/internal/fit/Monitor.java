package io.beamscout.internal.fit;

/** Hears how training is getting on, and may end it early. Only the training thread calls. */
public interface Monitor {
    /** A stage begins, with so many units of work of about equal cost. */
    void begin(String stage, int work);

    /** So many units of the current stage are done in all. */
    void reach(int done);

    /** Tells whether to stop now and make do with the best model so far. */
    boolean wantsToStop();
}
