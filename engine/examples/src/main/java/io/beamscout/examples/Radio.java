package io.beamscout.examples;

/** What {@link SlotLoop} needs of a base station. Users and beams count from 0. */
interface Radio {
    /** The most beams that a handset lists in a report. */
    int REPORTED = 4;

    int NO_REPORT = -1;

    /** Tells, once, that another handset has taken this user's place. */
    boolean hasJoined(int user);

    /** Adds a beam to those that the user measures for its next report. */
    void probe(int user, int beam);

    /** Has the user measure every beam for its next report. */
    void sweep(int user);

    /**
     * Writes the user's L1-RSRP report as it came: the beams, strongest first, and their codes.
     *
     * @return the number of beams listed, or {@link #NO_REPORT}
     */
    int takeReport(int user, int[] beams, int[] codes);

    /** Switches the user's beam, which costs signalling. */
    void transmit(int user, int beam);
}
