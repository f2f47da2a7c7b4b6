package io.beamscout.internal.evaluate;

import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Makes a model's routes ready to replay, under the conditions of the drives that are scored. */
record StoredDrives(StoredSurvey stored, Testbed scored) {
    /** Its noise is at 0 dB, and it clips and rounds nothing. */
    private static final Receiver NOISY =
            new Receiver(1, 0, Receiver.PERFECT.leastDbm(), Receiver.PERFECT.mostDbm(), 0);

    Testbed of(List<int[]> chosen) {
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
