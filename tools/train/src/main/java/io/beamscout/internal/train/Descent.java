package io.beamscout.internal.train;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.optimizer.Optimizer;
import java.util.HashMap;
import java.util.Map;

/**
 * Gradient descent on one network: Muon for the blocks' matrices and Adam for the rest. Muon steps
 * along the orthogonal matrix nearest to the momentum, so rare directions, such as one street or one
 * beam, are learnt as fast as common ones. DJL does not have it.
 */
final class Descent {
    private static final double MATRIX_RATE = 0.02;
    private static final double VECTOR_RATE = 0.004;
    private static final double WEIGHT_DECAY = 0.05;
    private static final double MOMENTUM = 0.9;

    /** Jordan's quintic: five rounds take singular values from 0.002 and up to about 1. */
    private static final double[] NEWTON_SCHULZ = {3.4445, -4.7750, 2.0315};

    private static final int NEWTON_SCHULZ_ROUNDS = 5;

    private final Map<String, NDArray> parameters;
    private final Map<String, NDArray> momenta = new HashMap<>();
    private final Optimizer adam;
    private double rate;

    Descent(NDManager owner, Transformer network) {
        parameters = network.parameters();
        parameters.forEach((name, parameter) -> {
            if (name.startsWith("blocks.") && name.endsWith("weight")) {
                momenta.put(name, owner.zeros(parameter.getShape()));
            }
        });
        adam = Optimizer.adam()
                .optBeta2(0.99f)
                .optLearningRateTracker((name, updates) -> (float) (rate * VECTOR_RATE))
                .build();
    }

    /** Takes one step, at a share of the full learning rate. */
    void step(double rateShare, NDArray loss) {
        rate = rateShare;
        Torch.backward(loss);
        parameters.forEach((name, parameter) -> {
            NDArray momentum = momenta.get(name);
            if (momentum == null) {
                adam.update(name, parameter, parameter.getGradient());
            } else {
                muon(parameter, momentum);
            }
            Torch.clearGradient(parameter);
        });
    }

    private void muon(NDArray matrix, NDArray momentum) {
        NDArray gradient = matrix.getGradient();
        momentum.muli(MOMENTUM).addi(gradient);
        NDArray ahead = gradient.div(MOMENTUM).addi(momentum);
        double aspect = (double) matrix.size(0) / matrix.size(1);
        NDArray direction = aspect > 1 ? orthogonalise(ahead.transpose()).transpose() : orthogonalise(ahead);
        matrix.muli(1 - rate * MATRIX_RATE * WEIGHT_DECAY)
                .subi(direction.muli(rate * MATRIX_RATE * Math.sqrt(Math.max(1, aspect))));
    }

    /** Takes a matrix that is no taller than wide, so that its Gram matrix is the small one. */
    private static NDArray orthogonalise(NDArray matrix) {
        NDArray x = matrix.div(matrix.square().sum().sqrt().add(1e-12));
        NDArray linearTerm = x.getManager().eye((int) x.size(0)).muli(NEWTON_SCHULZ[0]);
        for (int round = 0; round < NEWTON_SCHULZ_ROUNDS; round++) {
            NDArray gram = x.matMul(x.transpose());
            x = gram.matMul(gram)
                    .muli(NEWTON_SCHULZ[2])
                    .addi(gram.muli(NEWTON_SCHULZ[1]))
                    .addi(linearTerm)
                    .matMul(x);
        }
        return x;
    }
}
