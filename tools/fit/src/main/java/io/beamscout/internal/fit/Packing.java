package io.beamscout.internal.fit;

import com.google.protobuf.CodedOutputStream;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Alarm;
import io.beamscout.internal.weights.StoredSurvey.Scale;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Turns a survey into its stored form, thinned to fit, with constants that suit most sites. */
final class Packing {
    /** For the stored survey's scalars and the tags and lengths of its fields. */
    private static final int HEADER_BYTES = 256;

    /** A sweep's number on its route, and its share of the route's length. */
    private static final int ROUTE_BYTES = 4;

    private static final int POSITION_BYTES = 6;

    /** The weakest share of all powers is clipped, so that a few deep nulls cannot coarsen the scale. */
    private static final double CLIPPED_SHARE = 1e-3;

    private static final int SWEEPS_FOR_STATISTICS = 4096;
    private static final int LEVELS = 255;

    private static final double POSITION_M = 2;

    // In standard deviations of the survey's powers.
    private static final double SHAPE = 0.35;
    private static final double OFFSET = 0.5;
    private static final double NOISE = 0.08;

    /** Only sweeps with no position are ordered by their powers, as their order would otherwise be that of time. */
    private static final float[] ALIKE = {};

    private static final Alarm NEVER = new Alarm(1, 100);

    private Packing() {}

    /** Packs a survey that has no noise to speak of, with its routes. */
    static StoredSurvey pack(Survey survey) {
        return pack(survey, Double.NaN, true);
    }

    /** Packs a survey that has had the noise of this floor taken out, or any survey if it is NaN. */
    static StoredSurvey pack(Survey survey, double noiseFloorDb, boolean keepRoutes) {
        Runs runs = Runs.of(survey);
        boolean hasRoutes = keepRoutes && runs.anyMoves();
        int beams = survey.beams();
        int[] bestBeams =
                Arrays.stream(survey.sweepsDb()).mapToInt(Survey::bestBeam).toArray();
        int[] kept = hasRoutes
                ? Thinning.keepStretches(survey, bestBeams, capacity(survey, ROUTE_BYTES), runs)
                : Thinning.keep(survey, bestBeams, capacity(survey, 0));
        // In order of best beam, an evenly spaced sample gives each beam its due. It also forgets who went where when.
        int[] rows = Arrays.stream(kept)
                .boxed()
                .sorted(Comparator.comparing((Integer row) -> !survey.isLocated(row))
                        .thenComparingInt(row -> bestBeams[row])
                        .thenComparingDouble(row -> survey.x()[row])
                        .thenComparing(row -> survey.isLocated(row) ? ALIKE : survey.sweepsDb()[row], Arrays::compare))
                .mapToInt(Integer::intValue)
                .toArray();
        Scale scale = scale(survey, bestBeams);
        byte[] levels = new byte[rows.length * beams];
        for (int i = 0; i < levels.length; i++) {
            long level = Math.round(scale.level(survey.sweepsDb()[rows[i / beams]][i % beams]));
            levels[i] = (byte) Math.clamp(level, Byte.MIN_VALUE, Byte.MAX_VALUE);
        }
        int[] located = Arrays.stream(rows).filter(survey::isLocated).toArray();
        double deviationDb = scale.stepDb() * Math.max(1, deviation(levels));
        Spreads spreads = new Spreads(POSITION_M, SHAPE * deviationDb, OFFSET * deviationDb, NOISE * deviationDb);
        return new StoredSurvey(
                beams,
                levels,
                scale,
                decimetres(survey.x(), located),
                decimetres(survey.y(), located),
                noiseFloorDb,
                spreads,
                Motion.usual(hasRoutes ? runs.through(rows, survey.rows()) : Routes.NONE, runs.intervalS(), spreads),
                NEVER);
    }

    /** Returns how many sweeps fit the file with their routes, and with positions within 100 km if they have any. */
    static int room(int beams, boolean located) {
        return (StoredSurvey.MAX_FILE_BYTES - HEADER_BYTES) / (beams + (located ? POSITION_BYTES : 0) + ROUTE_BYTES);
    }

    /** Returns how many sweeps fit the file, were each position as long to write as the longest. */
    private static int capacity(Survey survey, int routeBytes) {
        int positionBytes = IntStream.range(0, survey.rows())
                .filter(survey::isLocated)
                .map(row -> CodedOutputStream.computeSInt32SizeNoTag(decimetres(survey.x()[row]))
                        + CodedOutputStream.computeSInt32SizeNoTag(decimetres(survey.y()[row])))
                .max()
                .orElse(0);
        return (StoredSurvey.MAX_FILE_BYTES - HEADER_BYTES) / (survey.beams() + positionBytes + routeBytes);
    }

    /** The step is a power of two, so reports that come in whole or half dB are stored exactly. */
    private static Scale scale(Survey survey, int[] bestBeams) {
        double strongestDb = IntStream.range(0, survey.rows())
                .mapToDouble(row -> survey.sweepsDb()[row][bestBeams[row]])
                .max()
                .orElseThrow();
        int every = Math.ceilDiv(survey.rows(), SWEEPS_FOR_STATISTICS);
        double[] powers = IntStream.iterate(0, row -> row < survey.rows(), row -> row + every)
                .mapToObj(row -> survey.sweepsDb()[row])
                .flatMapToDouble(sweep -> IntStream.range(0, sweep.length).mapToDouble(beam -> sweep[beam]))
                .sorted()
                .toArray();
        double rangeDb = strongestDb - powers[(int) (CLIPPED_SHARE * powers.length)];
        double stepDb = Scale.MIN_STEP_DB;
        while (stepDb < 1 && stepDb * LEVELS < rangeDb) {
            stepDb *= 2;
        }
        return new Scale(stepDb * (Math.rint(strongestDb / stepDb) - Byte.MAX_VALUE), stepDb);
    }

    private static double deviation(byte[] levels) {
        double sum = 0;
        double squares = 0;
        for (byte level : levels) {
            sum += level;
            squares += level * level;
        }
        return Math.sqrt(Math.max(0, squares - sum * sum / levels.length) / levels.length);
    }

    static int[] decimetres(double[] metres, int[] rows) {
        return Arrays.stream(rows).map(row -> decimetres(metres[row])).toArray();
    }

    private static int decimetres(double metres) {
        return (int) Math.rint(metres * StoredSurvey.DECIMETRES_A_METRE);
    }
}
