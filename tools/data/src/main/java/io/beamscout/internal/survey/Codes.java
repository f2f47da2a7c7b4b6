package io.beamscout.internal.survey;

import java.io.IOException;

/**
 * Turns a log's 3GPP codes into dBm. From 16 a code is a power; below that it is so many steps under the strongest
 * beam of its report.
 */
final class Codes {
    private static final int CODE_OF_0_DBM = 157;
    private static final int LAST_STEP = 15;
    private static final int STEP_DB = 2;

    /** Both the layer 1 and the layer 3 table keep their last code for no measurement. */
    private static final int NOT_MEASURED = 127;

    private Codes() {}

    /** Converts in place. The strongest beam moves to the front, as nothing else would tell it from a step of 0. */
    static void toDbm(Listings listings) throws IOException {
        float[] powers = listings.powers;
        for (int listing = 0; listing < listings.count(); listing++) {
            int start = listings.start(listing);
            int end = listings.start(listing + 1);
            int strongest = -1;
            for (int i = start; i < end; i++) {
                powers[i] = checked(listings, i);
                strongest = powers[i] > (strongest < 0 ? -1 : powers[strongest]) ? i : strongest;
            }
            if (strongest < 0) {
                continue;
            }
            float top = powers[strongest];
            if (top <= LAST_STEP) {
                throw new IOException(listings.where(strongest, true) + ": code " + (int) top
                        + " is a step below the strongest beam, but its report has no code from 16 for that beam");
            }
            short beam = listings.beams[strongest];
            System.arraycopy(listings.beams, start, listings.beams, start + 1, strongest - start);
            System.arraycopy(powers, start, powers, start + 1, strongest - start);
            listings.beams[start] = beam;
            powers[start] = top;
            for (int i = start; i < end; i++) {
                powers[i] = (powers[i] > LAST_STEP ? powers[i] : top - STEP_DB * powers[i]) - CODE_OF_0_DBM;
            }
        }
    }

    private static float checked(Listings listings, int index) throws IOException {
        float code = listings.powers[index];
        if (Powers.isMarkedMissing(code) || code == NOT_MEASURED) {
            return Float.NaN;
        }
        if (code < 0 || code > NOT_MEASURED || code != Math.rint(code)) {
            throw new IOException(listings.where(index, true) + ": " + code
                    + " is not a 3GPP code, a whole number from 0 to 127: give --units dbm if it is a power");
        }
        return code;
    }
}
