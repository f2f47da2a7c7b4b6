package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Kernels.BLOCK;
import static io.beamscout.internal.belief.Kernels.TILE;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The survey laid out for scanning. A column holds every {@linkplain Tiling tile's} first block, its
 * <em>head</em>, and then every tile's rest: each step reads all the heads, and side by side they come from
 * memory as one stream.
 *
 * <p>The last block is padded with copies of its last sweep, which cannot change the least cost.
 */
final class Tiles {
    /** Where a sweep with no position stands: too far to count for a user who has one. */
    private static final int NOWHERE_DM = Integer.MAX_VALUE;

    /** By the levels, which copies of a survey with other settings share. */
    private static final Map<byte[], Tiles> SHARED = new WeakHashMap<>();

    final int count;
    final int firstPadding;
    final int padding;
    final Noise noise;
    final Columns columns;

    /** The survey's sweep in each slot. */
    final int[] sweeps;

    /** Lays a survey out once, however many engines serve it. */
    static synchronized Tiles of(StoredSurvey survey) {
        return SHARED.computeIfAbsent(survey.levels(), unused -> new Tiles(survey));
    }

    private Tiles(StoredSurvey survey) {
        int[] order = Tiling.order(
                withNowhere(survey.eastDm(), survey.sweeps()), withNowhere(survey.northDm(), survey.sweeps()));
        int slots = Kernels.padded(order.length);
        count = Math.ceilDiv(order.length, TILE);
        firstPadding = slot(order.length - 1) + 1;
        padding = slots - order.length;
        noise = new Noise(survey);
        sweeps = new int[slots];
        columns = new Columns(survey.beams(), slots);
        for (int index = 0; index < slots; index++) {
            put(survey, order[Math.min(index, order.length - 1)], slot(index));
        }
    }

    static float metres(int[] decimetres, int sweep) {
        return (float) ((sweep < decimetres.length ? decimetres[sweep] : NOWHERE_DM) / StoredSurvey.DECIMETRES_A_METRE);
    }

    int head(int tile) {
        return tile * BLOCK;
    }

    int rest(int tile) {
        return count * BLOCK + tile * (TILE - BLOCK);
    }

    int restLength(int tile) {
        return Math.min(TILE - BLOCK, columns.slots - rest(tile));
    }

    private void put(StoredSurvey survey, int sweep, int slot) {
        sweeps[slot] = sweep;
        columns.x[slot] = metres(survey.eastDm(), sweep);
        columns.y[slot] = metres(survey.northDm(), sweep);
        int beams = survey.beams();
        for (int beam = 0; beam < beams; beam++) {
            columns.levels[beam * columns.slots + slot] = noise.softened(survey.levels()[sweep * beams + beam]);
        }
        columns.levels[Columns.peak(beams) * columns.slots + slot] = noise.softened(peak(survey, sweep));
    }

    static byte peak(StoredSurvey survey, int sweep) {
        int peak = Byte.MIN_VALUE;
        for (int beam = 0; beam < survey.beams(); beam++) {
            peak = Math.max(peak, survey.levels()[sweep * survey.beams() + beam]);
        }
        return (byte) peak;
    }

    private int slot(int index) {
        int within = index % TILE;
        return within < BLOCK ? head(index / TILE) + within : rest(index / TILE) + within - BLOCK;
    }

    private static int[] withNowhere(int[] coordinates, int sweeps) {
        int[] all = Arrays.copyOf(coordinates, sweeps);
        Arrays.fill(all, coordinates.length, sweeps, NOWHERE_DM);
        return all;
    }
}
