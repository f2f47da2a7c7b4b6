package io.beamscout.internal.survey;

import org.jspecify.annotations.Nullable;

/**
 * What the user said of a table that lists its beams by number, beyond the {@link SurveyRequest}.
 *
 * @param cell the one whose rows to read, or null if there should be only one
 * @param codes the powers are 3GPP codes, whatever their column is called
 * @param firstBeam the file's number for beam 0, or null if the file is to tell
 * @param gapS an id that is silent for longer is another user's afterwards; 0 if the file is to tell
 */
public record LogRequest(
        @Nullable String cell, boolean codes, @Nullable Integer firstBeam, double gapS) {
    public static final LogRequest NOTHING = new LogRequest(null, false, null, 0);
}
