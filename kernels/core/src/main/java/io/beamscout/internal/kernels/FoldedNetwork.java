package io.beamscout.internal.kernels;

import io.beamscout.internal.weights.Network;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A network with every product that needs no input already done. With {@code norm} a layer norm
 * without gain or bias, a block on the tokens {@code a} is
 *
 * <pre>
 * n = norm(a)
 * a += softmax(query(n) * transpose(n)) * value(n)
 * a += contract(relu(expand(norm(a))))
 * </pre>
 *
 * The head is linear, so the last block needs {@code contract} on one row and not on every token:
 *
 * <pre>
 * y = head * a + contract(head * relu(expand(norm(a))))
 * </pre>
 *
 * For that, the last block's {@code contract} bias is already summed over the head's weights and
 * includes the head's own bias.
 *
 * @param embed from a beam's (level, probed) to its channels, before the ReLU
 * @param location from the scaled (x, y) to the location token
 * @param head a weight for each token
 */
public record FoldedNetwork(Affine embed, Affine location, float[] cls, List<Block> blocks, float[] head) {
    public static final float NORM_EPSILON = 1e-5f;

    /**
     * One transformer block.
     *
     * @param query the query and key projections and 1/√width; the key's bias is constant along a
     *     row of logits, so softmax never sees it
     * @param value the value and output projections; a row of softmax sums to 1, so their bias may be
     *     added before or after it
     */
    public record Block(Affine query, Affine value, Affine expand, Affine contract) {}

    public static FoldedNetwork of(Network network) {
        return new FoldedNetwork(
                Folding.layer(network, "embed."),
                Folding.layer(network, "location."),
                network.tensor("cls"),
                IntStream.range(0, network.shape().blocks())
                        .mapToObj(block -> fold(network, block))
                        .toList(),
                network.tensor("head.weight"));
    }

    private static Block fold(Network network, int block) {
        Folding folding = new Folding(network, block);
        if (block < network.shape().blocks() - 1) {
            return folding.block(1, 0);
        }
        double headSum = 0;
        for (float weight : network.tensor("head.weight")) {
            headSum += weight;
        }
        return folding.block(headSum, network.tensor("head.bias")[0]);
    }
}
