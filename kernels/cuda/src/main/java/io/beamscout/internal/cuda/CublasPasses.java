package io.beamscout.internal.cuda;

import io.beamscout.internal.cuda.Blas.Matrix;
import java.util.stream.IntStream;

/**
 * Passes as cuBLAS products, with the kernels of unfused.cuh between them and the activations in
 * global memory. A product covers all candidates of one user. Users go one after another, because
 * cuBLAS picks its order of summation by the size of the product, and an answer must not depend on
 * the batch.
 */
final class CublasPasses implements Passes {
    private record Layer(Matrix weight, DevicePointer bias) {
        Layer(DevicePointer first, int inputs, int outputs) {
            this(new Matrix(first, outputs), first.plusFloats((long) inputs * outputs));
        }
    }

    private record Block(Layer project, Layer expand, Layer contract) {}

    private record Network(Block[] blocks, DevicePointer head) {}

    private static final int MAX_THREADS = 256;

    private final DeviceModel model;
    private final int tokenCount;
    private final int width;
    private final Network[] networks;
    private final Blas blas;

    private final Kernel embedTokens;
    private final Kernel normalizeRows;
    private final Kernel softmaxRows;
    private final Kernel addBias;
    private final Kernel mixTokens;
    private final Kernel reportOutputs;

    // A row for each token of each pass.
    private final Matrix tokens;
    private final Matrix normed;
    private final Matrix projected;
    private final Matrix queries;
    private final Matrix values;
    private final Matrix attention;
    private final Matrix hidden;

    // A row for each pass.
    private final Matrix mixedHidden;
    private final Matrix outputs;

    CublasPasses(Session session, DeviceModel model) {
        this.model = model;
        Layout layout = model.layout();
        tokenCount = layout.shape.tokens();
        width = layout.width;
        networks = IntStream.range(0, 2 * model.pairs())
                .mapToObj(index -> locate(model.network(index), layout))
                .toArray(Network[]::new);
        blas = new Blas(session);

        embedTokens = session.kernel("embedTokens", 0);
        normalizeRows = session.kernel("normalizeRows", Kernel.REDUCTION_BYTES);
        softmaxRows = session.kernel("softmaxRows", Kernel.REDUCTION_BYTES);
        addBias = session.kernel("addBias", 0);
        mixTokens = session.kernel("mixTokens", 0);
        reportOutputs = session.kernel("reportOutputs", Kernel.REDUCTION_BYTES);

        int passes = layout.shape.beams();
        int rows = passes * tokenCount;
        tokens = allocate(session, "tokens", rows, width);
        normed = allocate(session, "normed", rows, width);
        projected = allocate(session, "projected", rows, 2 * width);
        queries = new Matrix(projected.first(), width, 2 * width);
        values = new Matrix(projected.first().plusFloats(width), width, 2 * width);
        attention = allocate(session, "attention", rows, tokenCount);
        hidden = allocate(session, "hidden", rows, layout.hidden);
        mixedHidden = allocate(session, "mixedHidden", passes, layout.hidden);
        outputs = allocate(session, "outputs", passes, width);
    }

    @Override
    public void enqueue(DevicePointer mailboxes, int[] measuredCounts, int users, int first, int end) {
        for (int user = 0; user < users; user++) {
            for (int pass = first; pass < FIRST_CANDIDATE && pass < end; pass++) {
                forward(network(measuredCounts[user], pass), mailboxes, user, pass, 1);
            }
            if (end > FIRST_CANDIDATE) {
                forward(network(measuredCounts[user] + 1, FIRST_CANDIDATE), mailboxes, user, FIRST_CANDIDATE, end);
            }
        }
    }

    private Network network(int probed, int pass) {
        return networks[2 * Math.min(probed, model.pairs() - 1) + (pass == MEAN ? 0 : 1)];
    }

    private void forward(Network network, DevicePointer mailboxes, int user, int first, int passes) {
        int rows = passes * tokenCount;
        embedTokens.with(model).with(mailboxes).with(user).with(first);
        embedTokens.with(tokens.first()).launch(passes, width);
        for (int index = 0; index < network.blocks.length; index++) {
            Block block = network.blocks[index];
            attend(block, passes);
            applyToNormed(block.expand, rows, hidden, true);
            if (index < network.blocks.length - 1) {
                add(block.contract, rows, hidden, tokens);
            } else {
                // The head is linear, so it goes first and leaves `contract` one row for each pass.
                mix(network.head, passes, hidden, mixedHidden);
                mix(network.head, passes, tokens, outputs);
                add(block.contract, passes, mixedHidden, outputs);
            }
        }
        reportOutputs.with(model).with(mailboxes).with(user).with(first);
        reportOutputs.with(outputs.first()).launch(passes, width);
    }

    private void attend(Block block, int passes) {
        int rows = passes * tokenCount;
        applyToNormed(block.project, rows, projected, false);
        blas.multiplyEachByTranspose(passes, tokenCount, queries, normed, attention);
        softmaxRows.with(model).with(attention.first()).launch(rows, Kernel.wholeWarps(tokenCount));
        blas.multiplyAddEach(passes, tokenCount, attention, values, tokens);
    }

    private void applyToNormed(Layer layer, int rows, Matrix to, boolean thenRelu) {
        normalizeRows.with(model).with(tokens.first()).with(normed.first()).launch(rows, width);
        blas.multiply(rows, normed, layer.weight, to);
        addBias(layer, rows, to, thenRelu);
    }

    private void add(Layer layer, int rows, Matrix from, Matrix to) {
        blas.multiplyAdd(rows, from, layer.weight, to);
        addBias(layer, rows, to, false);
    }

    private void addBias(Layer layer, int rows, Matrix to, boolean thenRelu) {
        addBias.with(to.first()).with(layer.bias).with(to.columns()).with(thenRelu ? 1 : 0);
        addBias.launch(rows, Math.min(to.columns(), MAX_THREADS));
    }

    private void mix(DevicePointer head, int passes, Matrix from, Matrix to) {
        mixTokens.with(model).with(head).with(from.first()).with(to.first());
        mixTokens.with(to.columns()).launch(passes, Math.min(to.columns(), MAX_THREADS));
    }

    private static Matrix allocate(Session session, String use, long rows, int columns) {
        return new Matrix(session.allocateFloats(use, rows * columns), columns);
    }

    private static Network locate(DevicePointer first, Layout layout) {
        Block[] blocks = IntStream.range(0, layout.shape.blocks())
                .mapToObj(index -> first.plusFloats(layout.block(index)))
                .map(block -> new Block(
                        new Layer(block.plusFloats(layout.project), layout.width, 2 * layout.width),
                        new Layer(block.plusFloats(layout.expand), layout.width, layout.hidden),
                        new Layer(block.plusFloats(layout.contract), layout.hidden, layout.width)))
                .toArray(Block[]::new);
        return new Network(blocks, first.plusFloats(layout.head));
    }
}
