package io.beamscout.internal.kernels;

import java.util.Arrays;

/** An {@link Affine} in float64, for the reference. */
record ExactAffine(double[][] weight, double[] bias) {
    static ExactAffine fromPyTorch(float[] weight, float[] bias) {
        int inputs = weight.length / bias.length;
        double[][] transposed = new double[inputs][bias.length];
        for (int output = 0; output < bias.length; output++) {
            for (int input = 0; input < inputs; input++) {
                transposed[input][output] = weight[output * inputs + input];
            }
        }
        return new ExactAffine(transposed, widen(bias));
    }

    static double[] widen(float[] values) {
        double[] wide = new double[values.length];
        Arrays.setAll(wide, i -> values[i]);
        return wide;
    }

    double[] apply(double[] input) {
        double[] sum = bias.clone();
        for (int i = 0; i < input.length; i++) {
            if (input[i] != 0) { // makes a sparse input cheap
                addScaled(sum, input[i], weight[i]);
            }
        }
        return sum;
    }

    static void addScaled(double[] sum, double scale, double[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * row[i];
        }
    }
}
