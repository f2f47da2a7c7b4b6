package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;

/**
 * A network's input, in low rank: a few {@link Atoms}, and each token's coordinates in them.
 *
 * <p>The first atoms are the biases, cls and the location. The mean network has one more for each
 * probed beam. The variance network cannot tell its probed beams apart, so theirs add up to one.
 */
final class Basis {
    static final int BIASES = 0;

    private static final int CLS = 1;
    private static final int LOCATION = 2;
    private static final int FIRST_PROBED = 3;

    /** A row for each atom and a column for each token. */
    final Matrix coordinates;

    // A row for each atom.
    final Matrix keys;
    final Matrix queries;

    // All that a token can be made of after attention: the value's bias, then both rows of each other atom.
    final Matrix span;
    final Matrix expandedSpan;

    private final Ops ops;
    private final float[] rows;
    private final int rowLength;

    /** The atom of the beams that all the candidates of a round share. */
    private final float[] probedSet;

    /** The biases that the rows hold already, with the cls of the same network. */
    private float[] heldBiases = {};

    private int size;

    Basis(Shape shape, Ops ops) {
        this.ops = ops;
        rowLength = Atoms.rowLength(shape);
        rows = new float[at(capacity(shape) + Matrix.TILE_ROWS)];
        probedSet = new float[2 * rowLength];
        coordinates = Matrix.zeros(capacity(shape), shape.tokens());
        queries = new Matrix(rows, Atoms.attentionColumn(shape), shape.beams(), 2 * rowLength, Matrix.PANEL);
        keys = new Matrix(rows, rowLength + queries.offset(), shape.beams(), 2 * rowLength, Matrix.PANEL);
        span = new Matrix(rows, rowLength, shape.beams(), rowLength, Matrix.PANEL);
        expandedSpan =
                new Matrix(rows, rowLength + Atoms.expandedColumn(shape), shape.hidden(), rowLength, Matrix.PANEL);
    }

    /** Returns the most atoms there can be. */
    static int capacity(Shape shape) {
        return FIRST_PROBED + shape.beams();
    }

    /** Returns the number of atoms. */
    int size() {
        return size;
    }

    /** Begins again with nothing probed, at a scaled position. */
    @SuppressWarnings("ReferenceEquality") // the very same array, whose network has not changed
    void reset(PackedNetwork network, float x, float y) {
        Atoms atoms = network.atoms();
        if (heldBiases != atoms.biases()) {
            heldBiases = atoms.biases();
            put(atoms.biases(), BIASES);
            put(atoms.cls(), CLS);
        }
        ops.addScaled(atoms.locationBias(), 0, x, atoms.locationX(), rows, at(LOCATION));
        ops.addScaled(rows, at(LOCATION), y, atoms.locationY(), rows, at(LOCATION));
        int locationToken = network.channels().count();
        for (int token = 0; token < network.tokens(); token++) {
            coordinates.set(LOCATION, token, token == locationToken ? 1 : 0);
            coordinates.set(CLS, token, token == locationToken + 1 ? 1 : 0);
        }
        size = FIRST_PROBED;
    }

    /** For the mean network: adds one beam's atom. */
    void addMeasured(PackedNetwork network, int beam, float level) {
        add(network, network.atoms().beams()[beam], level);
    }

    /** For the variance network: adds the one atom of all the measured beams. */
    void addProbedSet(PackedNetwork network, Query query) {
        Arrays.fill(probedSet, 0);
        for (int probe = 0; probe < query.measuredCount(); probe++) {
            ops.addScaled(probedSet, 0, 1, network.atoms().beams()[query.measuredBeam(probe)], probedSet, 0);
        }
        add(network, probedSet, 0);
    }

    /** Makes that atom the probed set with one candidate, in place of any earlier candidate. */
    void setCandidate(PackedNetwork network, int beam) {
        ops.addScaled(probedSet, 0, 1, network.atoms().beams()[beam], rows, at(FIRST_PROBED));
    }

    private void add(PackedNetwork network, float[] atom, float level) {
        Channels channels = network.channels();
        for (int token = 0; token < network.tokens(); token++) {
            coordinates.set(size, token, token < channels.count() ? channels.step(token, level) : 0);
        }
        put(atom, size++);
    }

    private void put(float[] atom, int index) {
        System.arraycopy(atom, 0, rows, at(index), atom.length);
    }

    private int at(int atom) {
        return 2 * atom * rowLength;
    }
}
