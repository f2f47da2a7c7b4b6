package io.beamscout.internal.evaluate;

import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The drives that a model stores, made ready to replay, so that rivals can learn from what the tracker learnt from. */
final class TrainingDrives {
    private static final int HELD_OUT_ONE_IN = 5;

    /** Its noise is at 0 dB, and it clips and rounds nothing. */
    private static final Receiver NOISY =
            new Receiver(1, 0, Receiver.PERFECT.leastDbm(), Receiver.PERFECT.mostDbm(), 0);

    private final ModelData model;
    private final StoredSurvey stored;
    private final Testbed scored;
    private final List<int[]> routes;

    /** Leaves out every route that has a row of {@code scored} on it. */
    TrainingDrives(ModelData model, Testbed scored) {
        this.model = model;
        this.scored = scored;
        stored = Objects.requireNonNull(model.survey(), "a tracker needs a stored survey");
        BitSet seen = StoredRows.find(stored, scored).sweeps();
        routes = Arrays.stream(stored.motion().routes().each())
                .filter(route -> route.length > 1 && Arrays.stream(route).noneMatch(seen::get))
                .toList();
    }

    /** One drive must be left when others are held out. */
    boolean areEnough() {
        return routes.size() > 1;
    }

    /** Returns whole routes, evenly spaced, of about so many occasions in all. */
    Testbed some(int occasions) {
        int all = routes.stream().mapToInt(route -> route.length).sum();
        return testbed(everyNth(Math.ceilDiv(all, occasions))).drivesUpTo(2 * occasions);
    }

    /** Returns the routes that {@link #modelWithoutHeldOut} lacks. */
    Testbed heldOut() {
        return testbed(everyNth(HELD_OUT_ONE_IN));
    }

    /** A search that had the drive in its survey would find every sweep there, and learn to stop too soon. */
    ModelData modelWithoutHeldOut() {
        BitSet heldOut = new BitSet();
        everyNth(HELD_OUT_ONE_IN).forEach(route -> Arrays.stream(route).forEach(heldOut::set));
        int[] kept = IntStream.range(0, stored.sweeps())
                .filter(sweep -> !heldOut.get(sweep))
                .toArray();
        int[] located =
                Arrays.stream(kept).filter(sweep -> sweep < stored.located()).toArray();
        int beams = stored.beams();
        byte[] levels = new byte[kept.length * beams];
        for (int i = 0; i < kept.length; i++) {
            System.arraycopy(stored.levels(), kept[i] * beams, levels, i * beams, beams);
        }
        return model.withSurvey(new StoredSurvey(
                beams,
                levels,
                stored.scale(),
                Arrays.stream(located).map(sweep -> stored.eastDm()[sweep]).toArray(),
                Arrays.stream(located).map(sweep -> stored.northDm()[sweep]).toArray(),
                stored.noiseFloorDb(),
                stored.spreads(),
                Motion.usual(Routes.NONE, stored.motion().intervalS(), stored.spreads()),
                stored.alarm()));
    }

    private List<int[]> everyNth(int n) {
        return IntStream.iterate(0, i -> i < routes.size(), i -> i + n)
                .mapToObj(routes::get)
                .toList();
    }

    private Testbed testbed(List<int[]> chosen) {
        int[] sweeps = chosen.stream().flatMapToInt(Arrays::stream).toArray();
        float[][] trueDb = Arrays.stream(sweeps)
                .mapToObj(sweep -> Sweeps.of(
                        stored.beams(), beam -> stored.scale().db(stored.levels()[sweep * stored.beams() + beam])))
                .toArray(float[][]::new);
        Survey survey = new Survey(
                withNoise(trueDb),
                metres(sweeps, stored.eastDm()),
                metres(sweeps, stored.northDm()),
                IntStream.range(0, chosen.size())
                        .flatMap(drive -> Arrays.stream(chosen.get(drive)).map(sweep -> drive))
                        .toArray(),
                IntStream.range(0, sweeps.length)
                        .mapToDouble(row -> row * stored.motion().intervalS())
                        .toArray());
        return new Testbed(survey, null, trueDb, null, scored.shiftDb(), scored.conditions());
    }

    /** The stored sweeps have had their noise taken out, and a rival must be set to live with it. */
    private float[][] withNoise(float[][] trueDb) {
        if (!stored.hasNoiseFloor()) {
            return trueDb;
        }
        SplittableRandom random = new SplittableRandom(1);
        double floorDb = stored.noiseFloorDb();
        return Arrays.stream(trueDb)
                .map(sweepDb -> Sweeps.of(
                        sweepDb.length,
                        beam -> floorDb + NOISY.report(Decibels.toLinear(sweepDb[beam] - floorDb), random)))
                .toArray(float[][]::new);
    }

    private static double[] metres(int[] sweeps, int[] decimetres) {
        return Arrays.stream(sweeps)
                .mapToDouble(sweep ->
                        sweep < decimetres.length ? decimetres[sweep] / StoredSurvey.DECIMETRES_A_METRE : Double.NaN)
                .toArray();
    }
}
