package io.beamscout.internal.train;

import static ai.djl.nn.Activation.relu;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import io.beamscout.internal.weights.Shape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The mean or the variance network as a PyTorch graph. One thread uses it at a time. */
final class Transformer {
    private static final float NORM_EPSILON = 1e-5f;

    private final Shape shape;
    private final NDManager manager;
    private final Map<String, NDArray> parameters = new LinkedHashMap<>();
    private final NDArray normGain;
    private final NDArray normBias;

    /** How many channels each channel token stands for. */
    private int copies = 1;

    Transformer(NDManager owner, FoldedParameters start) {
        shape = start.shape();
        manager = owner.newSubManager();
        FoldedParameters.dimensions(shape).forEach((name, sizes) -> {
            NDArray parameter = manager.create(
                    start.get(name),
                    dimensions(sizes.stream().mapToLong(size -> size).toArray()));
            parameter.setRequiresGradient(true);
            parameters.put(name, parameter);
        });
        normGain = manager.ones(dimensions(shape.beams()));
        normBias = manager.zeros(dimensions(shape.beams()));
    }

    static ai.djl.ndarray.types.Shape dimensions(long... sizes) {
        return new ai.djl.ndarray.types.Shape(sizes);
    }

    Map<String, NDArray> parameters() {
        return parameters;
    }

    FoldedParameters snapshot() {
        Map<String, float[]> values = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> values.put(name, parameter.toFloatArray()));
        FoldedParameters snapshot = new FoldedParameters(shape, values);
        return copies == 1 ? snapshot : snapshot.tied();
    }

    /**
     * Runs each group of tied channels as one token that counts several times in attention and in the
     * head. For equal channels that is exact, and 6 tokens cost a third of 18.
     */
    void tieChannels(boolean tied) {
        copies = tied ? FoldedParameters.tiedChannels(shape) : 1;
    }

    /** Returns the owner of one step's tensors. DJL gives a result to its first operand's owner, hence the loan. */
    NDManager newStep() {
        NDManager step = manager.newSubManager();
        parameters.values().forEach(parameter -> parameter.tempAttach(step));
        return step;
    }

    /**
     * Returns the head's output, users by beams.
     *
     * @param levels users by beams, 0 where not probed
     * @param probed users by beams
     * @param locations users by 2
     */
    NDArray forward(NDArray levels, NDArray probed, NDArray locations) {
        NDArray tokens = embed(levels, probed, locations);
        for (int block = 0; block < shape.blocks() - 1; block++) {
            tokens = attend(tokens, block);
            tokens = tokens.add(linear(block, "linear2", hidden(tokens, block)));
        }
        int last = shape.blocks() - 1;
        tokens = attend(tokens, last);

        // The head is linear, so it mixes the tokens first and the last product has one row a user.
        NDArray head = headWeights();
        NDArray mix = head.broadcast(levels.size(0), 1, head.size());
        NDArray fed = mix.matMul(hidden(tokens, last)).squeeze(1);
        String linear2 = "blocks." + last + ".linear2.";
        NDArray bias = parameter(linear2 + "bias").mul(head.sum()).add(parameter("head.bias"));
        return Linear.linear(fed, parameter(linear2 + "weight"), bias)
                .head()
                .add(mix.matMul(tokens).squeeze(1));
    }

    private NDArray embed(NDArray levels, NDArray probed, NDArray locations) {
        long users = levels.size(0);
        int[] overCopies = {1};
        NDArray weight = parameter("embed.weight").reshape(-1, copies, 2).mean(overCopies);
        NDArray bias = parameter("embed.bias").reshape(-1, copies, 1).mean(overCopies);
        NDArray channels = relu(weight.broadcast(users, weight.size(0), 2)
                .matMul(levels.stack(probed, 1))
                .add(bias));
        NDArray location = linear("location.", locations).expandDims(1);
        NDArray cls = parameter("cls").broadcast(users, 1, shape.beams());
        return NDArrays.concat(new NDList(channels, location, cls), 1);
    }

    private NDArray attend(NDArray tokens, int block) {
        NDArray normed = norm(tokens);
        float[] logCounts = new float[(int) tokens.size(1)];
        Arrays.fill(logCounts, 0, shape.channels() / copies, (float) Math.log(copies));
        NDArray logits = linear(block, "self_attn.query_key", normed).matMul(normed.transpose(0, 2, 1));
        NDArray attention = Torch.scale(logits, 1 / Math.sqrt(shape.beams()))
                .add(tokens.getManager().create(logCounts))
                .softmax(-1);
        return tokens.add(linear(block, "self_attn.out_proj", attention.matMul(normed)));
    }

    private NDArray hidden(NDArray tokens, int block) {
        return relu(linear(block, "linear1", norm(tokens)));
    }

    private NDArray headWeights() {
        NDList parts = parameter("head.weight").flatten().split(new long[] {shape.channels()});
        return parts.get(0).reshape(-1, copies).sum(new int[] {1}).concat(parts.get(1));
    }

    private NDArray norm(NDArray tokens) {
        return LayerNorm.layerNorm(tokens, normGain.getShape(), normGain, normBias, NORM_EPSILON)
                .head();
    }

    private NDArray linear(int block, String layer, NDArray input) {
        return linear("blocks." + block + "." + layer + ".", input);
    }

    private NDArray linear(String prefix, NDArray input) {
        return Linear.linear(input, parameter(prefix + "weight"), parameter(prefix + "bias"))
                .head();
    }

    private NDArray parameter(String name) {
        return Objects.requireNonNull(parameters.get(name), name);
    }
}
