package io.beamscout.examples;

/** What {@link SearchLoop} needs of a base station. Users and beams count from 0. */
interface SearchRadio {
    /** Writes each user's metres east and north of the base station. */
    void locate(double[] x, double[] y);

    void probe(int user, int beam);

    /** Returns the power that the user reported for a probe, or NaN if no report has come. */
    double reportDbm(int user, int beam);

    void transmit(int user, int beam);
}
