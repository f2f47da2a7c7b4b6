package io.beamscout.internal.cpu;

import io.beamscout.internal.kernels.Affine;
import io.beamscout.internal.kernels.FoldedNetwork;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vectors that the first block's tokens are made of, each with what that block's products turn it
 * into. Those products are linear, so they are done here, once, and a pass only mixes the results.
 *
 * <p>An atom is two rows. The first is the vector as it enters the block, and the second is the value
 * that attention makes of it:
 *
 * <pre>
 * | vector        | expand(vector)        | query(vector) |
 * | value(vector) | expand(value(vector)) | key(vector)   |
 * </pre>
 *
 * The key is the vector less its mean, since folding has moved the key's weights into the query.
 *
 * @param beams the atom of each unit vector
 * @param biases the query's and the value's, as an atom that every token has once
 */
record Atoms(float[][] beams, float[] locationX, float[] locationY, float[] locationBias, float[] cls, float[] biases) {
    static Atoms of(FoldedNetwork network, Shape shape) {
        Maker maker = new Maker(network.blocks().getFirst(), shape);
        float[] location = network.location().weight();
        return new Atoms(
                IntStream.range(0, shape.beams()).mapToObj(maker::unit).toArray(float[][]::new),
                maker.atom(location, 0),
                maker.atom(location, shape.beams()),
                maker.atom(network.location().bias(), 0),
                maker.atom(network.cls(), 0),
                maker.biases());
    }

    static int expandedColumn(Shape shape) {
        return Matrix.padded(shape.beams());
    }

    static int attentionColumn(Shape shape) {
        return expandedColumn(shape) + Matrix.padded(shape.hidden());
    }

    static int rowLength(Shape shape) {
        return attentionColumn(shape) + Matrix.padded(shape.beams());
    }

    /** Works in float64, in rows that it reuses, so that loading a model leaves no garbage to collect. */
    private static final class Maker {
        private final FoldedNetwork.Block block;
        private final Shape shape;
        private final double[] vector;
        private final double[] query;
        private final double[] value;
        private final double[] centred;
        private final double[] expanded;

        Maker(FoldedNetwork.Block block, Shape shape) {
            this.block = block;
            this.shape = shape;
            vector = new double[shape.beams()];
            query = new double[shape.beams()];
            value = new double[shape.beams()];
            centred = new double[shape.beams()];
            expanded = new double[shape.hidden()];
        }

        float[] unit(int beam) {
            Arrays.fill(vector, 0);
            vector[beam] = 1;
            return atomOfVector();
        }

        float[] atom(float[] values, int from) {
            Arrays.setAll(vector, i -> values[from + i]);
            return atomOfVector();
        }

        float[] biases() {
            Arrays.fill(vector, 0);
            Arrays.setAll(query, i -> block.query().bias()[i]);
            Arrays.setAll(value, i -> block.value().bias()[i]);
            return assemble();
        }

        private float[] atomOfVector() {
            afterNorm(vector, block.query(), query);
            afterNorm(vector, block.value(), value);
            return assemble();
        }

        private float[] assemble() {
            int second = rowLength(shape);
            float[] atom = new float[2 * second];
            place(vector, atom, 0);
            place(afterNorm(vector, block.expand(), expanded), atom, expandedColumn(shape));
            place(query, atom, attentionColumn(shape));
            place(value, atom, second);
            place(afterNorm(value, block.expand(), expanded), atom, second + expandedColumn(shape));
            place(centre(vector), atom, second + attentionColumn(shape));
            return atom;
        }

        /** Applies the linear part of a layer norm, which is centring, and then a map's weight. */
        private double[] afterNorm(double[] row, Affine map, double[] output) {
            double[] input = centre(row);
            Arrays.fill(output, 0);
            for (int i = 0; i < input.length; i++) {
                for (int j = 0; j < output.length; j++) {
                    output[j] += input[i] * map.weight()[i * output.length + j];
                }
            }
            return output;
        }

        private double[] centre(double[] row) {
            double sum = 0;
            for (double element : row) {
                sum += element;
            }
            for (int i = 0; i < row.length; i++) {
                centred[i] = row[i] - sum / row.length;
            }
            return centred;
        }

        private static void place(double[] values, float[] into, int at) {
            for (int i = 0; i < values.length; i++) {
                into[at + i] = (float) values[i];
            }
        }
    }
}
