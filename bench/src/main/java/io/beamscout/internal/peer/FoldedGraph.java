package io.beamscout.internal.peer;

import static io.beamscout.internal.peer.OnnxGraph.permutation;

import io.beamscout.internal.kernels.Affine;
import io.beamscout.internal.kernels.FoldedNetwork;
import java.util.Arrays;

/**
 * One network as a graph of our own {@linkplain FoldedNetwork folded weights}, with the head before the
 * last product. The tokens of a batch are one matrix, so that each layer is one Gemm with its bias and ReLU.
 */
final class FoldedGraph {
    /** Without VNNI, a sum of two products of a byte with a full signed byte would saturate. */
    private static final int LARGEST_QUANTISED = 63;

    private final OnnxGraph graph;
    private final FoldedNetwork network;
    private final boolean quantised;
    private final int width;
    private final int tokens;

    FoldedGraph(OnnxGraph graph, FoldedNetwork network, boolean quantised) {
        this.graph = graph;
        this.network = network;
        this.quantised = quantised;
        width = network.cls().length;
        tokens = network.head().length;
    }

    /** Takes the embedded tokens to the output, to which it adds an offset. */
    String forward(String embedded, double offset) {
        String stream = stacked(embedded);
        for (FoldedNetwork.Block block :
                network.blocks().subList(0, network.blocks().size() - 1)) {
            stream = attend(stream, block);
            stream = graph.node("Add", stream, linear(hidden(stream, block), block.contract()));
        }
        FoldedNetwork.Block last = network.blocks().getLast();
        stream = attend(stream, last);
        Affine contract = last.contract();
        float[] bias = contract.bias().clone();
        for (int beam = 0; beam < width; beam++) {
            bias[beam] = (float) (bias[beam] + offset);
        }
        String mixed = graph.reshape(mix(hidden(stream, last), contract.inputs()), -1, contract.inputs());
        String fed = linear(mixed, new Affine(contract.inputs(), width, contract.weight(), bias));
        return graph.node("Add", mix(stream, width), graph.reshape(fed, -1, 1, width));
    }

    private String attend(String stream, FoldedNetwork.Block block) {
        String normalized = norm(stream);
        String keys = graph.node("Transpose", permutation(0L, 2L, 1L), apart(normalized, width));
        String logits = graph.node("MatMul", apart(linear(normalized, block.query()), width), keys);
        String values = apart(linear(normalized, block.value()), width);
        return graph.node("Add", stream, stacked(graph.node("MatMul", graph.node("Softmax", logits), values)));
    }

    private String hidden(String stream, FoldedNetwork.Block block) {
        return graph.node("Relu", linear(norm(stream), block.expand()));
    }

    private String mix(String rows, int columns) {
        return graph.node("MatMul", graph.constant(network.head(), 1, tokens), apart(rows, columns));
    }

    private String norm(String stream) {
        float[] ones = new float[width];
        Arrays.fill(ones, 1);
        return graph.node("LayerNormalization", stream, graph.constant(ones, width));
    }

    private String stacked(String batch) {
        return graph.reshape(batch, -1, width);
    }

    private String apart(String rows, int columns) {
        return graph.reshape(rows, -1, tokens, columns);
    }

    private String linear(String rows, Affine map) {
        String bias = graph.constant(map.bias(), map.outputs());
        return quantised
                ? quantisedLinear(rows, map, bias)
                : graph.node("Gemm", rows, graph.constant(map.weight(), map.inputs(), map.outputs()), bias);
    }

    /** The node that ONNX Runtime's dynamic quantisation ends in, with a scale for each output. */
    private String quantisedLinear(String rows, Affine map, String bias) {
        int outputs = map.outputs();
        float[] weights = map.weight();
        float[] scales = new float[outputs];
        Arrays.fill(scales, Float.MIN_NORMAL);
        for (int i = 0; i < weights.length; i++) {
            scales[i % outputs] = Math.max(scales[i % outputs], Math.abs(weights[i]) / LARGEST_QUANTISED);
        }
        byte[] rounded = new byte[weights.length];
        for (int i = 0; i < weights.length; i++) {
            rounded[i] = (byte) Math.round(weights[i] / scales[i % outputs]);
        }
        return graph.contributedNode(
                "DynamicQuantizeMatMul",
                rows,
                graph.constant(rounded, map.inputs(), outputs),
                graph.constant(scales, outputs),
                OnnxGraph.OMITTED,
                bias);
    }
}
