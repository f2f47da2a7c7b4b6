package io.beamscout.internal.simulate;

import io.beamscout.internal.survey.Handset;
import java.util.Arrays;

/**
 * What a base station logs of one full sweep: the strongest few beams, at the powers that their codes stand for.
 *
 * @param x NaN, with {@code y}, for a user with no position
 */
record LoggedReport(double timeS, int user, double x, double y, int[] beams, int[] powersDb) {
    static LoggedReport of(double timeS, int user, double x, double y, Handset handset, float[] sweepDb) {
        handset.measureAll(sweepDb);
        int[] powersDb = new int[handset.count()];
        Arrays.setAll(powersDb, place -> (int) Math.round(handset.db(place)));
        return new LoggedReport(timeS, user, x, y, Arrays.copyOf(handset.beams(), handset.count()), powersDb);
    }
}
