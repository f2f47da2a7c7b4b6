package io.beamscout.examples;

/** The air interface's time, in nanoseconds. */
interface SlotClock {
    long now();

    /** Returns at that time, or at once if it has passed. */
    void waitUntil(long time);
}
