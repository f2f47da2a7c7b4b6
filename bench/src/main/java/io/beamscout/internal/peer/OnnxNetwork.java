package io.beamscout.internal.peer;

import static io.beamscout.internal.peer.OnnxGraph.axis;
import static io.beamscout.internal.peer.OnnxGraph.permutation;

import io.beamscout.internal.kernels.FoldedNetwork;
import io.beamscout.internal.weights.Network;
import java.util.Arrays;

/** One network as an ONNX graph: the plain one that an export would give, or a {@link FoldedGraph}. */
final class OnnxNetwork {
    /** {@code [batch, 2, beams]}: the levels, then the probed flags. */
    static final String BEAMS = "beams";

    /** {@code [batch, 1, 2]}, scaled. */
    static final String LOCATION = "location";

    /** {@code [batch, 1, beams]}. */
    static final String OUTPUT = "output";

    private final OnnxGraph graph = new OnnxGraph();
    private final Network network;
    private final int width;

    private OnnxNetwork(Network network) {
        this.network = network;
        width = network.shape().beams();
    }

    static byte[] exportMean(Network network, Form form) {
        OnnxNetwork mean = new OnnxNetwork(network);
        return mean.finish(mean.forward(form, form.quantisesMean));
    }

    static byte[] exportVariance(Network network, Form form) {
        OnnxNetwork variance = new OnnxNetwork(network);
        return variance.finish(variance.graph.node("Softplus", variance.forward(form, form.quantisesVariance)));
    }

    private byte[] finish(String output) {
        return graph.finish(output, OUTPUT, 1, width);
    }

    private String forward(Form form, boolean quantised) {
        return form == Form.PLAIN
                ? plainForward()
                : new FoldedGraph(graph, FoldedNetwork.of(network), quantised).forward(embed(), unprobedOutput());
    }

    private String plainForward() {
        String tokens = embed();
        for (int block = 0; block < network.shape().blocks(); block++) {
            String prefix = "blocks." + block + ".";
            tokens = graph.node("Add", tokens, attend(norm(tokens, prefix + "norm1."), prefix + "self_attn."));
            String hidden = graph.node("Relu", linear(norm(tokens, prefix + "norm2."), prefix + "linear1."));
            tokens = graph.node("Add", tokens, linear(hidden, prefix + "linear2."));
        }
        String mixed =
                graph.node("MatMul", tensor("head.weight", 1, network.shape().tokens()), tokens);
        double bias = network.tensor("head.bias")[0] + unprobedOutput();
        return graph.node("Add", mixed, graph.constant(new float[] {(float) bias}, 1));
    }

    /** Returns what the head makes of the shift that {@link #embed} takes off the channels. */
    private double unprobedOutput() {
        double sum = 0;
        for (int channel = 0; channel < network.shape().channels(); channel++) {
            sum += (double) network.tensor("head.weight")[channel] * unprobed(channel);
        }
        return sum;
    }

    private float unprobed(int channel) {
        return Math.max(0, network.tensor("embed.bias")[channel]);
    }

    /**
     * The ReLU is shifted so that a channel is 0 at an unprobed beam, and the head adds the shift back.
     * That takes no extra node. Without it, a nearly constant token cancels in ONNX Runtime's one-pass
     * layer norm, and variances miss the conformance tolerance.
     */
    private String embed() {
        int channels = network.shape().channels();
        String embedded = graph.node("MatMul", tensor("embed.weight", channels, 2), graph.input(BEAMS, 2, width));
        float[] bias = network.tensor("embed.bias").clone();
        float[] floor = new float[channels];
        for (int channel = 0; channel < channels; channel++) {
            floor[channel] = -unprobed(channel);
            bias[channel] += floor[channel];
        }
        String shifted = graph.node("Add", embedded, graph.constant(bias, channels, 1));
        String channelTokens = graph.node("Max", shifted, graph.constant(floor, channels, 1));
        String location = linear(graph.input(LOCATION, 1, 2), "location.");
        String cls = graph.node("Expand", tensor("cls", 1, 1, width), graph.node("Shape", location));
        return graph.node("Concat", axis(1), channelTokens, location, cls);
    }

    private String attend(String normalized, String prefix) {
        String keys = graph.node("Transpose", permutation(0L, 2L, 1L), projection(normalized, prefix, 1));
        String logits = graph.node("MatMul", projection(normalized, prefix, 0), keys);
        String scaled = graph.node("Mul", logits, graph.constant(new float[] {(float) (1 / Math.sqrt(width))}));
        String attended = graph.node("MatMul", graph.node("Softmax", scaled), projection(normalized, prefix, 2));
        return linear(attended, prefix + "out_proj.");
    }

    /** Returns the queries, keys or values. */
    private String projection(String input, String prefix, int which) {
        return linear(input, third(prefix + "in_proj_weight", which), third(prefix + "in_proj_bias", which));
    }

    private float[] third(String name, int which) {
        float[] all = network.tensor(name);
        return Arrays.copyOfRange(all, which * all.length / 3, (which + 1) * all.length / 3);
    }

    private String linear(String input, String prefix) {
        return linear(input, network.tensor(prefix + "weight"), network.tensor(prefix + "bias"));
    }

    private String linear(String input, float[] weight, float[] bias) {
        String transposed = graph.node("Transpose", graph.constant(weight, bias.length, weight.length / bias.length));
        return graph.node("Add", graph.node("MatMul", input, transposed), graph.constant(bias, bias.length));
    }

    private String norm(String input, String prefix) {
        return graph.node(
                "LayerNormalization", input, tensor(prefix + "weight", width), tensor(prefix + "bias", width));
    }

    private String tensor(String name, long... dimensions) {
        return graph.constant(network.tensor(name), dimensions);
    }
}
