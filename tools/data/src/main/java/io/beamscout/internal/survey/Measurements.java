package io.beamscout.internal.survey;

/** What a file may hold: whole sweeps, or only the strongest few beams of each. */
public sealed interface Measurements permits Survey, ReportLog {
    /** Returns how many beams the array has. */
    int beams();
}
