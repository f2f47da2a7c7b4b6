package io.beamscout.internal.engine;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Grid;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Position;
import io.beamscout.internal.weights.Require;
import java.util.function.IntConsumer;

/** The paper's Algorithm 3: the first stage's beams for each cell, chosen with no measurement. */
public final class CodebookBuilder {
    private static final int CELLS_A_BATCH = 32;

    private CodebookBuilder() {}

    /**
     * Builds a codebook under the model's mask, from the shortlists of its margin.
     *
     * @param backend open on the model's weights
     * @param progress hears how many of the grid's cells are done so far
     */
    public static Codebook build(ModelData model, Grid grid, int depth, Backend backend, IntConsumer progress) {
        int beams = model.shape().beams();
        Require.within("the codebook's depth", depth, 1, beams);
        short[] chosen = new short[(grid.cells() + 1) * depth];
        Query[] cells = new Query[CELLS_A_BATCH];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = new Query(beams, model.mask());
            cells[i].margin = model.mask().margin();
        }
        for (int first = 0; first < grid.cells(); first += CELLS_A_BATCH) {
            int count = Math.min(CELLS_A_BATCH, grid.cells() - first);
            for (int i = 0; i < count; i++) {
                cells[i].reset(grid.centreX(first + i), grid.centreY(first + i));
            }
            chooseGreedily(backend, cells, count, depth, chosen, first * depth);
            progress.accept(first + count);
        }
        Position nowhere = model.site().unlocated();
        cells[0].reset(nowhere.x(), nowhere.y());
        chooseGreedily(backend, cells, 1, depth, chosen, grid.cells() * depth);
        return new Codebook(grid, depth, chosen);
    }

    /**
     * Runs {@code depth} rounds for each query, with the mean held at the prediction from position
     * alone, and writes each query's winners in turn from {@code offset} on.
     */
    public static void chooseGreedily(
            Backend backend, Query[] cells, int count, int depth, short[] chosen, int offset) {
        for (int round = 0; round < depth; round++) {
            backend.chooseProbes(cells, count, round == 0 ? Backend.Given.NOTHING : Backend.Given.MEAN);
            for (int i = 0; i < count; i++) {
                chosen[offset + i * depth + round] = (short) cells[i].winner;
                cells[i].measure(cells[i].winner, 0); // only the variance network will see it, and not its value
            }
        }
    }
}
