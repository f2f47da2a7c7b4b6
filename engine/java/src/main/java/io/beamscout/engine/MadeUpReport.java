package io.beamscout.engine;

import java.util.SplittableRandom;

/** A coded report that is well formed and means nothing, for warming an engine. Now and then it is short or saturated. */
final class MadeUpReport {
    final int[] beams = new int[Round.MOST_REPORTED];
    final int[] codes = new int[Round.MOST_REPORTED];
    int count;
    int capacity;

    private final SplittableRandom random = new SplittableRandom(2);

    /** Lists the first probes of a round, the strongest with about so many dBm. */
    void answer(Round round, double strongestDbm) {
        capacity = random.nextInt(1, Round.MOST_REPORTED);
        count = Math.min(round.count(), random.nextInt(8) == 0 ? random.nextInt(capacity) : capacity);
        long code = Math.round(strongestDbm - RsrpCodes.dbm(RsrpCodes.WEAKEST)) + RsrpCodes.WEAKEST;
        code += random.nextInt(16) == 0 ? random.nextInt(-200, 200) : 0;
        int differential = 0;
        for (int place = 0; place < count; place++) {
            beams[place] = round.probe(place);
            differential += random.nextInt(32) == 0 ? RsrpCodes.LAST_DIFFERENTIAL : random.nextInt(2);
            codes[place] = place == 0
                    ? Math.clamp(code, RsrpCodes.WEAKEST, RsrpCodes.STRONGEST)
                    : Math.min(differential, RsrpCodes.LAST_DIFFERENTIAL);
        }
    }
}
