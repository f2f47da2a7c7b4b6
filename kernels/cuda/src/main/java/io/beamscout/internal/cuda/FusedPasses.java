package io.beamscout.internal.cuda;

import io.beamscout.internal.weights.Shape;

/** The passes of all users, packed into one launch of the kernel in fused.cuh, whose constants these are. */
final class FusedPasses implements Passes {
    private static final int THREADS = 256;
    private static final int BLOCKS_ON_MULTIPROCESSOR = 2;
    private static final int TOKENS = 18;
    private static final int TERMS = 16;
    private static final int HIDDEN_CHUNK = 256;

    private final DeviceModel model;
    private final Kernel forward;
    private final Kernel drawShortlists;
    private final int blocksAtOnce;

    FusedPasses(Session session, DeviceModel model) {
        this.model = model;
        forward = session.kernel("forward", sharedBytes(model.layout().shape));
        drawShortlists = session.kernel("drawShortlists", Kernel.REDUCTION_BYTES);
        blocksAtOnce = BLOCKS_ON_MULTIPROCESSOR * session.gpu.multiprocessors();
    }

    /** A thread stands for a beam, a register for a token, and the activations must fit in shared memory. */
    static boolean fits(Shape shape, Gpu gpu) {
        return shape.beams() <= THREADS && shape.tokens() <= TOKENS && sharedBytes(shape) <= gpu.sharedBytes();
    }

    static int sharedBytes(Shape shape) {
        int width = Kernel.wholeWarps(shape.beams());
        int scratch = Math.max(2 * width, Math.min(HIDDEN_CHUNK, Kernel.wholeWarps(shape.hidden())));
        int columns = 2 * 2 * TERMS + 2 * width + scratch; // coefficients and tokens, each also normed
        return 2 * TERMS * Integer.BYTES + columns * (TOKENS | 1) * Float.BYTES;
    }

    @Override
    public boolean drawsShortlists() {
        return true;
    }

    @Override
    public void enqueue(DevicePointer mailboxes, PassList list) {
        if (list.size() > 0) {
            withList(forward, mailboxes, list).with(0).launch(list.size(), THREADS);
        }
        if (list.awaitedShortlists() > 0) {
            withList(drawShortlists, mailboxes, list).launch(list.users(), model.layout().width);
            withList(forward, mailboxes, list).with(list.size()).launch(blocksAtOnce, THREADS);
        }
    }

    private Kernel withList(Kernel kernel, DevicePointer mailboxes, PassList list) {
        return kernel.with(model).with(mailboxes).with(mailboxes, list.offset());
    }
}
