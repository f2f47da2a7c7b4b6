package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.BitSet;

/** Turns a stored survey back into one that can be packed again. */
final class Unpacking {
    private Unpacking() {}

    /**
     * Returns the sweeps with each route as a drive, and each sweep on no route as a drive of its own.
     *
     * @param intervalS to put between a drive's rows. Routes that were sampled faster lose rows, and keep their pace
     */
    static Survey unpack(StoredSurvey stored, double intervalS) {
        float[][] sweepsDb = new float[stored.sweeps()][stored.beams()];
        double[] x = new double[sweepsDb.length];
        double[] y = new double[sweepsDb.length];
        for (int sweep = 0; sweep < sweepsDb.length; sweep++) {
            for (int beam = 0; beam < stored.beams(); beam++) {
                sweepsDb[sweep][beam] = (float) stored.scale().db(stored.levels()[sweep * stored.beams() + beam]);
            }
            x[sweep] = metres(stored.eastDm(), sweep);
            y[sweep] = metres(stored.northDm(), sweep);
        }
        int[] groups = new int[sweepsDb.length];
        Arrays.setAll(groups, sweep -> sweep);
        double[] timesS = new double[sweepsDb.length];
        long stride = Math.max(1, Math.round(intervalS / stored.motion().intervalS()));
        BitSet kept = new BitSet();
        kept.set(0, sweepsDb.length);
        for (int[] route : stored.motion().routes().each()) {
            for (int step = 0; step < route.length; step++) {
                groups[route[step]] = route[0];
                timesS[route[step]] = intervalS * step / stride;
                kept.set(route[step], step % stride == 0);
            }
        }
        return new Survey(sweepsDb, x, y, groups, timesS).select(kept.stream().toArray());
    }

    private static double metres(int[] decimetres, int sweep) {
        return sweep < decimetres.length ? decimetres[sweep] / StoredSurvey.DECIMETRES_A_METRE : Double.NaN;
    }
}
