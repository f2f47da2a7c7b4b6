package io.beamscout.internal.belief;

import static io.beamscout.internal.belief.Kernels.BLOCK;
import static io.beamscout.internal.belief.Kernels.TILE;

import io.beamscout.internal.weights.StoredSurvey;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The survey laid out for scanning. Each beam is a column, so a scan reads only the reported ones. A
 * column holds every {@linkplain Tiling tile's} first block, its <em>head</em>, and then every tile's
 * rest: each step reads all the heads, and side by side they come from memory as one stream.
 *
 * <p>The last block is padded with copies of its last sweep, which cannot change the least cost.
 */
final class Columns {
    /** No user is taken to be farther than this, so a squared distance fits a float. */
    static final float FARTHEST_M = 1e8f;

    /** Where a sweep with no position stands: too far to count for a user who has one. */
    private static final int NOWHERE_DM = Integer.MAX_VALUE;

    private static final Map<StoredSurvey, Columns> SHARED = new WeakHashMap<>();

    final int tiles;
    final int slots;
    final int firstPadding;
    final int padding;

    /** The survey's sweep in each slot. */
    final int[] sweeps;

    final byte[] levels;
    final float[] x;
    final float[] y;

    /** Lays a survey out once, however many engines serve it. */
    static synchronized Columns of(StoredSurvey survey) {
        return SHARED.computeIfAbsent(survey, Columns::new);
    }

    private Columns(StoredSurvey survey) {
        int[] east = withNowhere(survey.eastDm(), survey.sweeps());
        int[] north = withNowhere(survey.northDm(), survey.sweeps());
        int[] order = Tiling.order(east, north);
        tiles = Math.ceilDiv(order.length, TILE);
        slots = Kernels.padded(order.length);
        firstPadding = slot(order.length - 1) + 1;
        padding = slots - order.length;
        sweeps = new int[slots];
        x = new float[slots];
        y = new float[slots];
        int beams = survey.beams();
        byte[] rows = survey.levels();
        levels = new byte[beams * slots + Kernels.OVERREAD];
        for (int index = 0; index < slots; index++) {
            int slot = slot(index);
            int sweep = order[Math.min(index, order.length - 1)];
            sweeps[slot] = sweep;
            x[slot] = (float) (east[sweep] / StoredSurvey.DECIMETRES_A_METRE);
            y[slot] = (float) (north[sweep] / StoredSurvey.DECIMETRES_A_METRE);
            for (int beam = 0; beam < beams; beam++) {
                levels[beam * slots + slot] = rows[sweep * beams + beam];
            }
        }
    }

    int head(int tile) {
        return tile * BLOCK;
    }

    int rest(int tile) {
        return tiles * BLOCK + tile * (TILE - BLOCK);
    }

    int restLength(int tile) {
        return Math.min(TILE - BLOCK, slots - rest(tile));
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
