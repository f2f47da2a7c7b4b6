package io.beamscout.engine;

import io.beamscout.internal.weights.Require;

/**
 * Turns the codes of a 5G NR L1-RSRP report into dBm. {@link BeamSearch#reportCodes} takes them as they
 * are, and decides better so. A report gives its strongest beam a 7-bit code, and each other beam a 4-bit code for how much weaker it is (3GPP
 * TS 38.133, tables 10.1.6.1-1 and 10.1.6.1-2).
 *
 * <p>A code stands for a range of power. The 7-bit code gives the lower edge of its 1 dB, and the
 * 4-bit code the edge of its 2 dB that is nearer the strongest beam. Nothing here allocates, except
 * to complain.
 */
public final class RsrpCodes {
    static final int WEAKEST = 16;
    static final int STRONGEST = 113;
    static final int LAST_DIFFERENTIAL = 15;
    static final int DIFFERENTIAL_STEP_DB = 2;

    private static final int DBM_OF_CODE_ZERO = -157;

    private RsrpCodes() {}

    /** Tells whether a 7-bit code is a measurement: those from 16 to 113 are. */
    public static boolean isValid(int code) {
        return code >= WEAKEST && code <= STRONGEST;
    }

    /**
     * Returns the power of a 7-bit code, which is {@code code - 157}. The ends are saturated: 16 is
     * anything below -140 dBm and gives -141, and 113 is -44 dBm or more and gives -44.
     *
     * @throws IllegalArgumentException if the code is not {@linkplain #isValid valid}
     */
    public static double dbm(int code) {
        return DBM_OF_CODE_ZERO + Require.within("an L1-RSRP code", code, WEAKEST, STRONGEST);
    }

    /**
     * Returns the power of a 4-bit code, which is 2 dB a step below the report's strongest beam.
     * The last is saturated: 15 is 30 dB below, or more.
     *
     * @param strongestCode the 7-bit code of the same report
     * @throws IllegalArgumentException if that is not valid, or the 4-bit code is not from 0 to 15
     */
    public static double differentialDbm(int strongestCode, int differentialCode) {
        Require.within("a differential L1-RSRP code", differentialCode, 0, LAST_DIFFERENTIAL);
        return dbm(strongestCode) - DIFFERENTIAL_STEP_DB * differentialCode;
    }

    /** Tells whether a 7-bit code is at an end of its scale, so that its power is only a bound. */
    public static boolean isSaturated(int code) {
        return code == WEAKEST || code == STRONGEST;
    }

    /** Tells whether {@link #differentialDbm} is only a bound, as either code is at an end of its scale. */
    public static boolean isSaturated(int strongestCode, int differentialCode) {
        return isSaturated(strongestCode) || differentialCode == LAST_DIFFERENTIAL;
    }
}
