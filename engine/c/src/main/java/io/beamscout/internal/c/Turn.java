package io.beamscout.internal.c;

import io.beamscout.internal.weights.Require;

/** A window on one {@code beamscout_turn}, which moves along the host's array. abi.c pins the same offsets. */
final class Turn {
    static final int BYTES = 336;
    static final int MAX_PROBES = 16;

    // Steps.
    static final int SKIP = 0;
    static final int START = 1;
    static final int ADVANCE = 2;
    static final int DECIDE = 3;
    static final int NEXT = 4;

    // Kinds of report.
    static final int NO_REPORT = 0;
    static final int CODES = 1;
    static final int SWEEP_CODES = 2;
    static final int POWERS = 3;

    // Flags.
    static final int LOST = 1;
    static final int DONE = 2;
    static final int OFF_MAP = 4;

    private static final int USER = 0;
    private static final int STEP = 8;
    private static final int HAS_POSITION = 12;
    private static final int X_M = 16;
    private static final int Y_M = 24;
    private static final int ELAPSED_S = 32;
    private static final int REPORT = 40;
    private static final int REPORT_COUNT = 44;
    private static final int REPORT_CAPACITY = 48;
    private static final int REPORT_BEAMS = 52;
    private static final int REPORT_CODES = 116;
    private static final int REPORT_DB = 180;
    private static final int STATUS = 244;
    private static final int FLAGS = 248;
    private static final int BEAM = 252;
    private static final int PROBE_COUNT = 256;
    private static final int PROBES = 260;
    private static final int EXPECTED_LOSS_DB = 328;

    private static final int USUAL_CAPACITY = 4;

    // The report, as of readReport.
    final int[] beams = new int[MAX_PROBES];
    final int[] codes = new int[MAX_PROBES];
    final float[] powersDb = new float[MAX_PROBES];
    int count;

    private long address;

    Turn at(long turns, int index) {
        address = turns + (long) index * BYTES;
        return this;
    }

    long user() {
        return Memory.getLong(address + USER);
    }

    int step() {
        return Require.within("the step", Memory.getInt(address + STEP), SKIP, NEXT);
    }

    boolean hasPosition() {
        return Memory.getInt(address + HAS_POSITION) != 0;
    }

    double x() {
        return Require.finite("x_m", Memory.getDouble(address + X_M));
    }

    double y() {
        return Require.finite("y_m", Memory.getDouble(address + Y_M));
    }

    double elapsedS() {
        double elapsedS = Require.finite("elapsed_s", Memory.getDouble(address + ELAPSED_S));
        if (elapsedS < 0) {
            throw new IllegalArgumentException("elapsed_s must not be negative, but is " + elapsedS);
        }
        return elapsedS;
    }

    /** Copies the report, and returns its kind. */
    int readReport() {
        int kind = Require.within("the kind of report", Memory.getInt(address + REPORT), NO_REPORT, POWERS);
        count = kind == NO_REPORT
                ? 0
                : Require.within("report_count", Memory.getInt(address + REPORT_COUNT), 0, MAX_PROBES);
        for (int i = 0; i < count; i++) {
            beams[i] = Memory.getInt(element(REPORT_BEAMS, i));
            codes[i] = Memory.getInt(element(REPORT_CODES, i));
            powersDb[i] = Memory.getFloat(element(REPORT_DB, i));
        }
        return kind;
    }

    int capacity() {
        int capacity = Memory.getInt(address + REPORT_CAPACITY);
        return capacity == 0 ? USUAL_CAPACITY : capacity;
    }

    void answer(User user) {
        int probes = user.probeCount();
        for (int i = 0; i < probes; i++) {
            Memory.putInt(element(PROBES, i), user.probe(i));
        }
        Memory.putInt(address + PROBE_COUNT, probes);
        Memory.putInt(address + BEAM, user.beam());
        Memory.putInt(address + FLAGS, user.flags());
        Memory.putDouble(address + EXPECTED_LOSS_DB, user.expectedLossDb());
        Memory.putInt(address + REPORT, NO_REPORT);
        setStatus(Status.OK);
    }

    void setStatus(int status) {
        Memory.putInt(address + STATUS, status);
    }

    /** Fills a turn as a host would, with a report on the first of its probes if it has one. */
    void makeUp(long user, int step, int code) {
        Memory.putLong(address + USER, user);
        Memory.putInt(address + STEP, step);
        Memory.putInt(address + HAS_POSITION, code % 2);
        Memory.putInt(address + REPORT, code % 4 == 0 ? POWERS : CODES);
        Memory.putInt(address + REPORT_COUNT, Math.min(1, Memory.getInt(address + PROBE_COUNT)));
        Memory.putInt(address + REPORT_BEAMS, Memory.getInt(address + PROBES));
        Memory.putInt(address + REPORT_CODES, code);
    }

    private long element(int array, int index) {
        return address + array + (long) index * Integer.BYTES;
    }
}
