package io.beamscout.internal.kernels;

import io.beamscout.internal.weights.Network;
import java.util.Arrays;

/**
 * Multiplies a block's constant matrices out. Each row of a result is worked in float64 and rounded once.
 * It keeps only a row at a time, because it runs beside a scheduler that a garbage collection would stop.
 */
final class Folding {
    private final int width;
    private final Norm attentionNorm;
    private final Linear query;
    private final Linear key;
    private final Linear value;
    private final Linear output;
    private final Norm feedForwardNorm;
    private final Linear expand;
    private final Linear contract;

    private record Norm(float[] gain, float[] bias) {}

    /** Some of the rows of a layer in PyTorch's layout, which has a row for each output. */
    private record Linear(float[] weights, float[] biases, int first, int outputs) {
        static Linear of(Network network, String prefix) {
            float[] biases = network.tensor(prefix + "bias");
            return new Linear(network.tensor(prefix + "weight"), biases, 0, biases.length);
        }

        int inputs() {
            return weights.length / biases.length;
        }

        double weight(int input, int output) {
            return weights[(first + output) * inputs() + input];
        }

        double bias(int output) {
            return biases[first + output];
        }

        Linear third(int which) {
            return new Linear(weights, biases, which * outputs / 3, outputs / 3);
        }
    }

    /** A linear map of one row, which may return the same array each time. */
    private interface RowMap {
        double[] apply(double[] row);
    }

    Folding(Network network, int block) {
        String prefix = "blocks." + block + ".";
        width = network.shape().beams();
        attentionNorm = new Norm(network.tensor(block, "norm1.weight"), network.tensor(block, "norm1.bias"));
        Linear projections = Linear.of(network, prefix + "self_attn.in_proj_");
        query = projections.third(0);
        key = projections.third(1);
        value = projections.third(2);
        output = Linear.of(network, prefix + "self_attn.out_proj.");
        feedForwardNorm = new Norm(network.tensor(block, "norm2.weight"), network.tensor(block, "norm2.bias"));
        expand = Linear.of(network, prefix + "linear1.");
        contract = Linear.of(network, prefix + "linear2.");
    }

    /** Returns a layer that has nothing to be folded with. */
    static Affine layer(Network network, String prefix) {
        return transposed(Linear.of(network, prefix), 1, 0);
    }

    /** Folds the block, with its last bias multiplied and then shifted. */
    FoldedNetwork.Block block(double biasScale, double biasShift) {
        double[] scratch = new double[width];
        return new FoldedNetwork.Block(
                chain(attentionNorm, query, row -> timesKeys(row, scratch), new float[width]),
                chain(attentionNorm, value, row -> timesOutput(row, scratch), output.biases),
                chain(feedForwardNorm, expand, row -> row, new float[expand.outputs]),
                transposed(contract, biasScale, biasShift));
    }

    /** Returns the one map that does a norm's gain and bias, a layer, a linear map and then adds a bias. */
    private Affine chain(Norm norm, Linear layer, RowMap next, float[] lastBias) {
        int outputs = lastBias.length;
        Affine folded = new Affine(width, outputs, new float[width * outputs], new float[outputs]);
        double[] row = new double[layer.outputs];
        double[] bias = new double[layer.outputs];
        Arrays.setAll(bias, layer::bias);
        for (int input = 0; input < width; input++) {
            for (int i = 0; i < row.length; i++) {
                double weight = layer.weight(input, i);
                row[i] = norm.gain[input] * weight;
                bias[i] += norm.bias[input] * weight;
            }
            double[] mapped = next.apply(row);
            for (int i = 0; i < outputs; i++) {
                folded.weight()[input * outputs + i] = (float) mapped[i];
            }
        }
        double[] mapped = next.apply(bias);
        for (int i = 0; i < outputs; i++) {
            folded.bias()[i] = (float) (mapped[i] + lastBias[i]);
        }
        return folded;
    }

    /** Takes a query to the vector whose dot product with a bare normed token is their logit. */
    private double[] timesKeys(double[] row, double[] product) {
        Arrays.fill(product, 0);
        for (int k = 0; k < width; k++) {
            for (int i = 0, at = (key.first + k) * width; i < width; i++) {
                product[i] += row[k] * key.weights[at + i];
            }
        }
        for (int i = 0; i < width; i++) {
            product[i] *= attentionNorm.gain[i] / Math.sqrt(width);
        }
        return product;
    }

    private double[] timesOutput(double[] row, double[] product) {
        for (int i = 0; i < width; i++) {
            double sum = 0;
            for (int k = 0; k < width; k++) {
                sum += row[k] * output.weights[i * width + k];
            }
            product[i] = sum;
        }
        return product;
    }

    private static Affine transposed(Linear layer, double biasScale, double biasShift) {
        int inputs = layer.inputs();
        int outputs = layer.outputs;
        Affine map = new Affine(inputs, outputs, new float[inputs * outputs], new float[outputs]);
        for (int output = 0; output < outputs; output++) {
            for (int input = 0; input < inputs; input++) {
                map.weight()[input * outputs + output] = (float) layer.weight(input, output);
            }
            map.bias()[output] = (float) (biasScale * layer.bias(output) + biasShift);
        }
        return map;
    }
}
