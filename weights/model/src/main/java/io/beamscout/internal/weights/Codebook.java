package io.beamscout.internal.weights;

/**
 * The first stage's beams for each cell of a map. They are in the order of a greedy search, so the
 * first k of a cell are that cell's answer for k probes.
 *
 * @param depth the number of beams in a cell
 * @param beams those of every cell of the grid, then those of {@link #unlocatedCell}
 */
public record Codebook(Grid grid, int depth, short[] beams) {
    public Codebook {
        Require.within("the codebook's depth", depth, 1, Shape.MAX_BEAMS);
        long expected = (grid.cells() + 1L) * depth;
        if (beams.length != expected) {
            throw new IllegalArgumentException("the codebook has " + beams.length + " beams, but needs " + expected);
        }
    }

    /** Returns the extra cell for users with no position. */
    public int unlocatedCell() {
        return grid.cells();
    }

    public int beam(int cell, int index) {
        return beams[cell * depth + index];
    }

    void checkFits(Shape shape) {
        int[] lastSeenIn = new int[shape.beams()];
        for (int i = 0; i < beams.length; i++) {
            int beam = Require.within("a beam of the codebook", beams[i], 0, shape.beams() - 1);
            int cellFromOne = i / depth + 1;
            if (lastSeenIn[beam] == cellFromOne) {
                throw new IllegalArgumentException("cell " + i / depth + " of the codebook repeats beam " + beam);
            }
            lastSeenIn[beam] = cellFromOne;
        }
    }
}
