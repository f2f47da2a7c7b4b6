package io.beamscout.internal.cuda;

import io.beamscout.internal.cuda.Blas.Matrix;
import java.util.stream.IntStream;

/**
 * Passes as cuBLAS products, with the kernels of unfused.cuh between them and the activations in
 * global memory. A product covers the passes of all users that share a network.
 */
final class CublasPasses implements Passes {
    /** cuBLAS picks its order of summation by the size of a product. */
    enum Products {
        /** As large as the work, which is fastest. An answer's last bits then depend on its batch. */
        FITTED,
        /** Padded or split to one size, so that they do not. */
        UNIFORM
    }

    private record Layer(Matrix weight, DevicePointer bias) {
        Layer(DevicePointer first, int inputs, int outputs) {
            this(new Matrix(first, outputs), first.plusFloats((long) inputs * outputs));
        }
    }

    private record Block(Layer project, Layer expand, Layer contract) {}

    private record Network(Block[] blocks, DevicePointer head) {}

    private static final int MAX_THREADS = 256;
    private static final int UNIFORM_PASSES = 16;

    /** For the activations of a fitted product: some 450 passes at the paper's size. */
    private static final long FITTED_BYTES = 32 << 20;

    private final DeviceModel model;
    private final Products products;
    private final int capacity;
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

    CublasPasses(Session session, DeviceModel model, Products products) {
        this.products = products;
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

        long bytesOfPass = (long) Float.BYTES * tokenCount * (4 * width + tokenCount + layout.hidden);
        capacity = products == Products.UNIFORM
                ? UNIFORM_PASSES
                : Math.clamp(FITTED_BYTES / bytesOfPass, 1, Mailboxes.CAPACITY);
        int rows = capacity * tokenCount;
        tokens = allocate(session, "tokens", rows, width);
        normed = allocate(session, "normed", rows, width);
        projected = allocate(session, "projected", rows, 2 * width);
        queries = new Matrix(projected.first(), width, 2 * width);
        values = new Matrix(projected.first().plusFloats(width), width, 2 * width);
        attention = allocate(session, "attention", rows, tokenCount);
        hidden = allocate(session, "hidden", rows, layout.hidden);
        mixedHidden = allocate(session, "mixedHidden", capacity, layout.hidden);
        outputs = allocate(session, "outputs", capacity, width);
    }

    /** The host must give each product its size. */
    @Override
    public boolean drawsShortlists() {
        return false;
    }

    @Override
    public void enqueue(DevicePointer mailboxes, PassList list) {
        int first = 0;
        for (int network = 0; network < networks.length; network++) {
            while (first < list.end(network)) {
                int passes = Math.min(capacity, list.end(network) - first);
                withStretch(embedTokens, mailboxes, list, first)
                        .with(tokens.first())
                        .launch(passes, width);
                forward(networks[network], products == Products.UNIFORM ? capacity : passes);
                withStretch(reportOutputs, mailboxes, list, first)
                        .with(outputs.first())
                        .launch(passes, width);
                first += passes;
            }
        }
    }

    private Kernel withStretch(Kernel kernel, DevicePointer mailboxes, PassList list, int first) {
        return kernel.with(model).with(mailboxes).with(mailboxes, list.offset()).with(first);
    }

    /** Passes never mix, so one that is only padding may hold anything. */
    private void forward(Network network, int passes) {
        int rows = passes * tokenCount;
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
