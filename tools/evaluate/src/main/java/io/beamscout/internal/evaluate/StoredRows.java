package io.beamscout.internal.evaluate;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a survey that a model stores, and so has seen the answers to.
 *
 * @param sweeps the stored sweeps that they are
 */
public record StoredRows(int count, BitSet sweeps) {
    /** This far above the noise, taking the noise out leaves a power as it was. */
    private static final double CLEAR_OF_NOISE_DB = 25;

    private static final double NOISE_SLACK_DB = 0.1;

    /** With no position to go by, fewer powers than this could agree by chance. */
    private static final int TELLING_POWERS = 8;

    private record Peak(int beam, long level) {}

    public static StoredRows find(@Nullable StoredSurvey stored, Testbed testbed) {
        Survey survey = testbed.survey();
        BitSet sweeps = new BitSet();
        if (stored == null) {
            return new StoredRows(0, sweeps);
        }
        if (testbed.isLog()) {
            return new StoredReports(stored, testbed).find();
        }
        Map<Peak, List<Integer>> byPeak = byPeak(stored);
        int count = 0;
        for (int row = 0; row < survey.rows(); row++) {
            float[] sweepDb = survey.sweepsDb()[row];
            int best = Survey.bestBeam(sweepDb);
            for (int sweep :
                    byPeak.getOrDefault(new Peak(best, Math.round(stored.scale().level(sweepDb[best]))), List.of())) {
                if (isSame(stored, sweep, survey, row)) {
                    sweeps.set(sweep);
                    count++;
                    break;
                }
            }
        }
        return new StoredRows(count, sweeps);
    }

    /** Rounding can make several beams the strongest. */
    private static Map<Peak, List<Integer>> byPeak(StoredSurvey stored) {
        Map<Peak, List<Integer>> byPeak = new HashMap<>();
        for (int sweep = 0; sweep < stored.sweeps(); sweep++) {
            int from = sweep * stored.beams();
            int peak = IntStream.range(from, from + stored.beams())
                    .map(i -> stored.levels()[i])
                    .max()
                    .orElseThrow();
            for (int beam = 0; beam < stored.beams(); beam++) {
                if (stored.levels()[from + beam] == peak) {
                    byPeak.computeIfAbsent(new Peak(beam, peak), unused -> new ArrayList<>())
                            .add(sweep);
                }
            }
        }
        return byPeak;
    }

    private static boolean isSame(StoredSurvey stored, int sweep, Survey survey, int row) {
        boolean located = sweep < stored.located() && survey.isLocated(row);
        if (located
                && (stored.eastDm()[sweep] != Math.rint(survey.x()[row] * StoredSurvey.DECIMETRES_A_METRE)
                        || stored.northDm()[sweep] != Math.rint(survey.y()[row] * StoredSurvey.DECIMETRES_A_METRE))) {
            return false;
        }
        double leastDb = Math.max(
                stored.scale().db(Byte.MIN_VALUE),
                stored.hasNoiseFloor() ? stored.noiseFloorDb() + CLEAR_OF_NOISE_DB : Double.NEGATIVE_INFINITY);
        double slackDb = stored.scale().stepDb() / 2 + (stored.hasNoiseFloor() ? NOISE_SLACK_DB : 0);
        int compared = 0;
        for (int beam = 0; beam < stored.beams(); beam++) {
            double db = survey.sweepsDb()[row][beam];
            if (db >= leastDb) {
                compared++;
                if (Math.abs(db - stored.scale().db(stored.levels()[sweep * stored.beams() + beam])) > slackDb) {
                    return false;
                }
            }
        }
        return located || compared >= Math.min(TELLING_POWERS, stored.beams());
    }

    /** Warns where more of the rows are stored than chance would explain. */
    public List<String> warning(int rows) {
        return count * 50L < rows
                ? List.of()
                : List.of("The model stores at least " + count + " of these " + rows
                        + " rows, so adaptive and track can look"
                        + " their answers up, and the networks have learnt from them. Evaluate on rows that it has not"
                        + " seen, as with --hold-out.");
    }
}
