package io.beamscout.engine;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A site with one right answer: beam b is the best at 10·b metres east, and power falls away on both sides. */
final class Road {
    static final int BEAMS = 32;
    static final double METRES_A_BEAM = 10;
    static final ModelData UNSURVEYED = RandomModel.of(new Shape(BEAMS, 1, 1, 1, 1), 1, 1);

    private static final StoredSurvey.Scale SCALE = new StoredSurvey.Scale(-80, 0.25);

    /** Each place is swept once at each of these offsets. */
    private static final double[] FADES_DB = {-1, -0.5, 0, 0.5, 1};

    private Road() {}

    static double powerDb(int place, int beam) {
        return -60 - 8 * Math.log1p(Math.abs(beam - place));
    }

    static ModelData surveyedAt(IntPredicate isSurveyed) {
        int[] places = IntStream.range(0, BEAMS * FADES_DB.length)
                .map(sweep -> sweep / FADES_DB.length)
                .filter(isSurveyed)
                .toArray();
        byte[] levels = new byte[places.length * BEAMS];
        for (int i = 0; i < levels.length; i++) {
            double fadeDb = FADES_DB[i / BEAMS % FADES_DB.length];
            levels[i] = (byte) Math.round(SCALE.level(powerDb(places[i / BEAMS], i % BEAMS) + fadeDb));
        }
        return UNSURVEYED.withSurvey(new StoredSurvey(
                BEAMS,
                levels,
                SCALE,
                IntStream.of(places)
                        .map(place -> (int) (place * METRES_A_BEAM * 10))
                        .toArray(),
                new int[places.length],
                new StoredSurvey.Spreads(4, 2, 3, 0.5),
                new StoredSurvey.Alarm(1, 1.5)));
    }

    static BeamEngine open(ModelData model) {
        return BeamEngine.builder(model).backend("reference").warmUp(false).open();
    }

    /** Finishes a started search, and returns each round's probes. A NaN is a lost report. */
    static List<List<Integer>> finish(BeamSearch search, IntToDoubleFunction reportDb) {
        List<List<Integer>> rounds = new ArrayList<>();
        for (; !search.isDone(); search.advance()) {
            rounds.add(IntStream.range(0, search.probeCount())
                    .mapToObj(search::probe)
                    .toList());
            for (int beam : rounds.getLast()) {
                if (!Double.isNaN(reportDb.applyAsDouble(beam))) {
                    search.report(beam, reportDb.applyAsDouble(beam));
                }
            }
        }
        return rounds;
    }
}
