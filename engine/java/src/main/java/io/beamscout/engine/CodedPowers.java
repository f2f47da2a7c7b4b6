package io.beamscout.engine;

import io.beamscout.internal.kernels.Query;
import java.util.Arrays;

/**
 * Turns a coded report into what the networks can take, which is one power for a beam or none. Each listed beam
 * gets a point inside its interval, in the report's order. A probe that was left out gets a ceiling.
 */
final class CodedPowers {
    /** How far from the middle of its code the strongest beam may lean toward its prediction, to break ties. */
    private static final float MOST_LEAN_DB = 0.25f;

    private final Query query;
    private final float[] ceilingsDb;
    private boolean hasCeilings = true;

    CodedPowers(Query query) {
        this.query = query;
        ceilingsDb = new float[query.beams()];
    }

    void clear() {
        if (hasCeilings) {
            Arrays.fill(ceilingsDb, Float.POSITIVE_INFINITY);
            hasCeilings = false;
        }
    }

    /** Takes a report that the round has accepted. A probe too weak to detect is measured at the floor. */
    void take(Round round, int[] beams, int[] codes, int count, int capacity, float floorDb) {
        float lastDb = count == 0 ? Float.POSITIVE_INFINITY : measureListed(round, beams, codes, count);
        for (int i = 0; i < round.count(); i++) {
            int beam = round.probe(i);
            if (query.isMeasured(beam)) {
                continue;
            }
            if (count < capacity) {
                measure(beam, Math.min(floorDb, lastDb - 1));
            } else {
                ceilingsDb[beam] = lastDb - MOST_LEAN_DB;
                hasCeilings = true;
            }
        }
        capPredictions();
    }

    /** Holds each beam's prediction under what outranked it. */
    void capPredictions() {
        for (int beam = 0; hasCeilings && beam < ceilingsDb.length; beam++) {
            query.meanDb[beam] = Math.min(query.meanDb[beam], ceilingsDb[beam]);
        }
    }

    /** Beams that share a code are spread evenly through its interval. Returns the last one's power. */
    private float measureListed(Round round, int[] beams, int[] codes, int count) {
        float middleDb = round.middleDb(codes[0]);
        float leadDb = query.meanDb[beams[0]] - middleDb;
        float topDb = middleDb + (Float.isFinite(leadDb) ? MOST_LEAN_DB * leadDb / (1 + Math.abs(leadDb)) : 0);
        float db = topDb;
        measure(beams[0], db);
        for (int first = 1, end = 1; first < count; first = end) {
            while (end < count && codes[end] == codes[first]) {
                end++;
            }
            for (int place = first; place < end; place++) {
                db = topDb - RsrpCodes.DIFFERENTIAL_STEP_DB * (codes[place] + (place - first + 1f) / (end - first + 1));
                measure(beams[place], db);
            }
        }
        return db;
    }

    private void measure(int beam, float db) {
        query.measure(beam, db);
        query.meanDb[beam] = db;
    }
}
