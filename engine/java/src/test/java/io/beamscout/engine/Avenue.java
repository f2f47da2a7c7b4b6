package io.beamscout.engine;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A site for moving users: beam b is the best at place b, and the survey drove past them all, four sweeps to a beam. */
final class Avenue {
    static final int BEAMS = Road.BEAMS;
    static final int SWEEPS_A_BEAM = 4;
    static final int SWEEPS = SWEEPS_A_BEAM * (BEAMS - 1) + 1;
    static final double INTERVAL_S = 0.02;

    private static final StoredSurvey.Scale SCALE = new StoredSurvey.Scale(-75, 0.25);
    private static final StoredSurvey.Spreads SPREADS = new StoredSurvey.Spreads(4, 2, 3, 0.5);

    private Avenue() {}

    static IntToDoubleFunction at(double place) {
        return beam -> -60 - 8 * Math.log1p(Math.pow(beam - place, 2)) / 2;
    }

    static ModelData surveyed(boolean withRoute) {
        return of(
                IntStream.range(0, SWEEPS)
                        .mapToObj(sweep -> at((double) sweep / SWEEPS_A_BEAM))
                        .toList(),
                withRoute);
    }

    /** The sweeps lie 2.5 m apart. The model has no networks. */
    static ModelData of(List<IntToDoubleFunction> sweeps, boolean withRoute) {
        int count = sweeps.size();
        byte[] levels = new byte[count * BEAMS];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) Math.round(SCALE.level(sweeps.get(i / BEAMS).applyAsDouble(i % BEAMS)));
        }
        Routes routes = withRoute ? new Routes(IntStream.range(0, count).toArray(), new int[] {count}) : Routes.NONE;
        return ModelData.withoutNetworks(BEAMS, 1, Road.UNSURVEYED.site(), Map.of())
                .withSurvey(new StoredSurvey(
                        BEAMS,
                        levels,
                        SCALE,
                        IntStream.range(0, count).map(sweep -> 25 * sweep).toArray(),
                        new int[count],
                        Double.NaN,
                        SPREADS,
                        Motion.usual(routes, INTERVAL_S, SPREADS),
                        new StoredSurvey.Alarm(1, 1.5)));
    }

    /** Takes one occasion with a coded report, and returns its loss. */
    static double serve(BeamTracker tracker, IntToDoubleFunction powerDb) {
        tracker.next(INTERVAL_S);
        return answer(tracker, powerDb);
    }

    static double answer(BeamTracker tracker, IntToDoubleFunction powerDb) {
        Coded report = Coded.of(tracker.probeCount(), tracker::probe, powerDb);
        tracker.reportCodes(report.beams(), report.codes(), report.count());
        tracker.decide();
        return IntStream.range(0, BEAMS).mapToDouble(powerDb).max().orElseThrow()
                - powerDb.applyAsDouble(tracker.bestBeam());
    }
}
