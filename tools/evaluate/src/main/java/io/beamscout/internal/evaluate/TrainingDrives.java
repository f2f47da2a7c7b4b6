package io.beamscout.internal.evaluate;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.Routes;
import io.beamscout.internal.weights.StoredSurvey;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The drives that rivals are tuned on, under the conditions of those that are scored, and none of those.
 *
 * @param heldOut drives for a search, which would learn to stop too soon if it found every sweep in its survey
 * @param unseeing the model without them
 * @param source what to call them
 */
record TrainingDrives(Testbed drives, Testbed heldOut, ModelData unseeing, String source) {
    private static final int OCCASIONS = 4000;
    private static final int HELD_OUT_ONE_IN = 5;

    /** Returns the model's own routes, which the tracker learnt from, if there are enough besides the scored ones. */
    static Optional<TrainingDrives> storedIn(ModelData model, Testbed scored) {
        StoredSurvey stored = Objects.requireNonNull(model.survey());
        BitSet seen = StoredRows.find(stored, scored).sweeps();
        List<int[]> routes = Arrays.stream(stored.motion().routes().each())
                .filter(route -> route.length > 1 && Arrays.stream(route).noneMatch(seen::get))
                .toList();
        if (routes.size() < 2) {
            return Optional.empty();
        }
        StoredDrives drives = new StoredDrives(stored, scored);
        List<int[]> heldOut = everyNth(routes, HELD_OUT_ONE_IN);
        BitSet heldOutSweeps = new BitSet();
        rows(heldOut).forEach(heldOutSweeps::set);
        return Optional.of(new TrainingDrives(
                drives.of(some(routes)).drivesUpTo(2 * OCCASIONS),
                drives.of(heldOut),
                without(model, heldOutSweeps),
                "the model's training drives"));
    }

    /** Refuses drives of which one is among the scored. */
    static TrainingDrives given(Testbed given, ModelData model, Testbed scored) {
        if (areShared(given, scored)) {
            throw new IllegalArgumentException(
                    "The drives to tune the rivals on are among those to be scored: give others");
        }
        Testbed all =
                new Testbed(given.survey(), given.truth(), given.trueDb(), null, scored.shiftDb(), scored.conditions());
        List<int[]> drives = List.of(all.drives());
        boolean areStored = StoredRows.find(model.survey(), all).count() > 0;
        Testbed heldOut =
                areStored ? all.select(rows(everyNth(drives, HELD_OUT_ONE_IN)).toArray()) : all;
        return new TrainingDrives(
                all.select(rows(some(drives)).toArray()).drivesUpTo(2 * OCCASIONS),
                heldOut,
                without(model, StoredRows.find(model.survey(), heldOut).sweeps()),
                drives.size() + " other drives");
    }

    private static boolean areShared(Testbed given, Testbed scored) {
        Set<FloatBuffer> sweeps =
                Arrays.stream(scored.survey().sweepsDb()).map(FloatBuffer::wrap).collect(Collectors.toSet());
        // A sweep can recur by chance, but not most of a drive, nor most of what is scored.
        return Arrays.stream(given.drives()).anyMatch(drive -> {
            long shared = Arrays.stream(drive)
                    .filter(row ->
                            sweeps.contains(FloatBuffer.wrap(given.survey().sweepsDb()[row])))
                    .count();
            return 2 * shared > Math.min(drive.length, scored.users());
        });
    }

    private static List<int[]> some(List<int[]> drives) {
        return everyNth(drives, Math.ceilDiv((int) rows(drives).count(), OCCASIONS));
    }

    private static List<int[]> everyNth(List<int[]> drives, int n) {
        return IntStream.iterate(0, i -> i < drives.size(), i -> i + n)
                .mapToObj(drives::get)
                .toList();
    }

    private static IntStream rows(List<int[]> drives) {
        return drives.stream().flatMapToInt(Arrays::stream);
    }

    /** A search needs no routes, so none are kept. A survey cannot be empty, so one that would be stays whole. */
    private static ModelData without(ModelData model, BitSet sweeps) {
        StoredSurvey stored = Objects.requireNonNull(model.survey());
        int[] kept = IntStream.range(0, stored.sweeps())
                .filter(sweep -> !sweeps.get(sweep))
                .toArray();
        if (sweeps.isEmpty() || kept.length == 0) {
            return model;
        }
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
}
