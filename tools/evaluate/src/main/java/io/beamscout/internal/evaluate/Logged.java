package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.ReportLog;

/** One report of a log, which stands in for a sweep as far as it can. */
public record Logged(ReportLog log, int report) {
    private static final float HALF_DB = 0.5f;

    boolean lists(int beam) {
        return log.place(report, beam) >= 0;
    }

    /** Tells whether the handset measured a beam, so that its absence means something. */
    boolean covers(int beam) {
        return log.wasProbed(report, beam);
    }

    /** Returns the powers that a probe reads: the middle of what each code stands for. Only listed beams are read. */
    float[] readingsDb() {
        float[] sweepDb = ceilingsDb();
        if (log.stepDb() == 2) {
            for (int beam = 0; beam < sweepDb.length; beam++) {
                sweepDb[beam] -= HALF_DB;
            }
            sweepDb[log.beam(report, 0)] = log.powerDb(report, 0) + HALF_DB;
        }
        return sweepDb;
    }

    /** Returns the most that each beam's power can be beside the strongest's, so that a loss is the least it can be. */
    float[] ceilingsDb() {
        float[] listedDb = new float[log.count(report)];
        for (int place = 0; place < listedDb.length; place++) {
            float db = log.powerDb(report, place);
            listedDb[place] = place > 0 && log.isRanked() ? Math.min(db, under(listedDb[place - 1])) : db;
        }
        return Sweeps.of(
                log.beams(),
                beam -> lists(beam)
                        ? listedDb[log.place(report, beam)]
                        : under(listedDb[covers(beam) ? listedDb.length - 1 : 0]));
    }

    /** Keeps an order that equal codes would lose, by too little to show in a loss. */
    private static float under(float db) {
        return db - 1e-4f;
    }
}
