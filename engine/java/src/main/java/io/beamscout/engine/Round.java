package io.beamscout.engine;

import io.beamscout.internal.belief.Reports;
import io.beamscout.internal.weights.Require;
import java.util.Arrays;

/**
 * The probes that are on the air, for a search or a tracker. It checks what comes back for them, and only
 * then enters it in the user's {@link Reports}. It allocates only to complain.
 */
final class Round {
    static final int USUALLY_REPORTED = 4;
    static final int MOST_REPORTED = 8;
    static final int MOST_CODED_PROBES = 16;

    final Reports reports;

    private final int beams;
    private final float codeOffsetDb;
    private final int[] probes;
    private int count;
    private boolean isAnswered;

    /** Makes room for so many probes in a round, and so many reported beams between two clearings of the reports. */
    Round(BeamEngine engine, int mostProbes, int mostReports) {
        beams = engine.beams();
        codeOffsetDb = engine.codeOffsetDb;
        probes = new int[mostProbes];
        reports = new Reports(mostReports);
    }

    void open() {
        count = 0;
        isAnswered = false;
    }

    void add(int beam) {
        probes[count++] = beam;
    }

    int count() {
        return count;
    }

    int probe(int index) {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException("there is no probe " + index + ": this round has " + count);
        }
        return probes[index];
    }

    /** Returns the power as it was entered. */
    float takePower(int beam, double rsrpDb) {
        checkAsked(beam);
        if (reports.has(beam) || reports.isOfAllBeams()) {
            throw new IllegalStateException("beam " + beam + " has been reported already");
        }
        float power = Checks.power(beam, rsrpDb);
        reports.exact(beam, power);
        isAnswered = true;
        return power;
    }

    void takeCodes(int[] listed, int[] codes, int length, int capacity) {
        checkUnanswered();
        if (count > MOST_CODED_PROBES) {
            throw new IllegalStateException(
                    "a coded report covers at most " + MOST_CODED_PROBES + " probes, but this round has " + count);
        }
        Require.within("the most beams that a report can list", capacity, 1, MOST_REPORTED);
        checkForm(listed, codes, Require.within("the number of beams in the report", length, 0, capacity));
        for (int place = 0; place < length; place++) {
            checkAsked(listed[place]);
        }
        enter(listed, codes, length);
        for (int i = 0; i < count; i++) {
            if (indexOf(probes[i], listed, length) >= 0) {
                continue;
            }
            if (length == capacity) {
                reports.outranked(probes[i]);
            } else {
                reports.undetected(probes[i]);
            }
        }
    }

    void takeSweepCodes(int[] listed, int[] codes, int length) {
        checkUnanswered();
        checkForm(listed, codes, Require.within("the number of beams in the report", length, 1, MOST_REPORTED));
        enter(listed, codes, length);
        reports.outrankAllOthers();
    }

    /** Returns the middle of the interval that a 7-bit code stands for. */
    float middleDb(int code) {
        return (float) RsrpCodes.dbm(code) + codeOffsetDb + 0.5f;
    }

    private void enter(int[] listed, int[] codes, int length) {
        isAnswered = true;
        if (length == 0) {
            return;
        }
        float lowDb = (float) RsrpCodes.dbm(codes[0]) + codeOffsetDb;
        reports.strongest(
                listed[0],
                codes[0] == RsrpCodes.WEAKEST ? Float.NEGATIVE_INFINITY : lowDb,
                codes[0] == RsrpCodes.STRONGEST ? Float.POSITIVE_INFINITY : lowDb + 1);
        for (int place = 1; place < length; place++) {
            float dropDb = RsrpCodes.DIFFERENTIAL_STEP_DB * codes[place];
            boolean isOpen = codes[place] == RsrpCodes.LAST_DIFFERENTIAL;
            reports.next(
                    listed[place], dropDb, isOpen ? Float.POSITIVE_INFINITY : dropDb + RsrpCodes.DIFFERENTIAL_STEP_DB);
        }
    }

    private void checkForm(int[] listed, int[] codes, int length) {
        if (listed.length < length || codes.length < length) {
            throw new IllegalArgumentException("the report lists " + length + " beams, but has room for "
                    + listed.length + " beams and " + codes.length + " codes");
        }
        for (int place = 0; place < length; place++) {
            if (indexOf(Checks.beam(listed[place], beams), listed, place) >= 0) {
                throw new IllegalArgumentException("the report lists beam " + listed[place] + " twice");
            }
            RsrpCodes.differentialDbm(codes[0], place == 0 ? 0 : codes[place]); // refuses either if it is invalid
            if (place > 1 && codes[place] < codes[place - 1]) {
                throw new IllegalArgumentException("a report lists the strongest first, but beam " + listed[place]
                        + " has code " + codes[place] + " after a beam with code " + codes[place - 1]);
            }
        }
    }

    private void checkUnanswered() {
        if (isAnswered) {
            throw new IllegalStateException("this round has been reported already, in whole or in part");
        }
    }

    private void checkAsked(int beam) {
        if (indexOf(beam, probes, count) < 0) {
            throw new IllegalArgumentException("beam " + beam + " was not asked for in this round, whose probes are "
                    + Arrays.toString(Arrays.copyOf(probes, count)));
        }
    }

    private static int indexOf(int beam, int[] list, int length) {
        for (int i = 0; i < length; i++) {
            if (list[i] == beam) {
                return i;
            }
        }
        return -1;
    }
}
