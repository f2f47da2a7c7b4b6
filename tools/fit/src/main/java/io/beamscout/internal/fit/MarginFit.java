package io.beamscout.internal.fit;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Measures the shortlist's margin. It runs iterative searches that score every candidate, and takes the
 * widest span of any round's log-determinants. A beam whose mask term was further behind than that could
 * not have won in any of them, whatever the mask.
 */
public final class MarginFit {
    private static final int MOST_USERS = 48;
    private static final int ROUNDS = 8;
    private static final int PAPER_BEAMS = 128;

    /** Any user may come without a position, so one in so many is served so. */
    private static final int UNLOCATED_ONE_IN = 16;

    private MarginFit() {}

    /** Returns how many users {@link #measure} serves. A round's cost grows with the cube of the beams. */
    public static int users(Survey rows) {
        double share = Math.pow(Math.min(1, (double) PAPER_BEAMS / rows.beams()), 2);
        return Math.min(rows.rows(), (int) Math.ceil(MOST_USERS * share));
    }

    /**
     * Returns the margin, in whole units of the score.
     *
     * @param rows that the networks have not learnt from
     * @param backend open on the model's weights
     * @param progress hears how many users are done so far
     */
    public static double measure(ModelData model, Survey rows, Backend backend, IntConsumer progress) {
        Query query = new Query(model.beams(), model.mask());
        Position nowhere = model.site().unlocated();
        int users = users(rows);
        double widest = 0;
        for (int user = 0; user < users; user++) {
            int row = (int) ((long) user * rows.rows() / users);
            if (rows.isLocated(row) && (user + 1) % UNLOCATED_ONE_IN != 0) {
                query.reset(rows.x()[row], rows.y()[row]);
            } else {
                query.reset(nowhere.x(), nowhere.y());
            }
            widest = Math.max(widest, widestSpan(backend, query, rows.sweepsDb()[row]));
            progress.accept(user + 1);
        }
        return Math.ceil(widest);
    }

    private static double widestSpan(Backend backend, Query query, float[] sweepDb) {
        double widest = 0;
        for (int round = 0; round < ROUNDS; round++) {
            backend.chooseProbes(new Query[] {query}, 1, Backend.Given.NOTHING);
            DoubleSummaryStatistics scored = IntStream.range(0, query.beams())
                    .filter(beam -> !query.isMeasured(beam))
                    .mapToDouble(beam -> query.logDeterminants[beam])
                    .summaryStatistics();
            widest = Math.max(widest, scored.getMax() - scored.getMin());
            query.measure(query.winner, sweepDb[query.winner]);
        }
        return widest;
    }
}
