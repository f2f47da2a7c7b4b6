package io.beamscout.internal.train;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import io.beamscout.internal.kernels.BackendException;
import java.util.function.Supplier;

/** The way in to DJL: offline, on the CPU, and with each step on the thread that asks for it. */
final class Torch {
    /**
     * Once glibc has freed a block this large, just under its limit, it keeps twice as much for reuse.
     * Otherwise each step's tensors go back to the kernel and are faulted in again by the next.
     */
    private static final long LARGE_BLOCK_BYTES = 31 << 20;

    static {
        // Left alone, DJL downloads its natives and calls a cloud metadata address.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
    }

    private Torch() {}

    /** Tells whether the build found natives for its platform. */
    static boolean hasNatives() {
        return Torch.class.getResource("/native/lib/pytorch.properties") != null;
    }

    /**
     * Loads PyTorch and returns the owner of new tensors.
     *
     * @throws BackendException if there are no natives for this platform, or they do not load
     */
    static NDManager open() {
        if (!hasNatives()) {
            throw new BackendException("Training needs PyTorch's native libraries, and this build has none for "
                    + System.getProperty("os.name") + " on " + System.getProperty("os.arch")
                    + ": build and train on Linux (x86-64 or Arm), macOS (Arm) or Windows (x86-64)."
                    + " The model then runs anywhere, as does every other command");
        }
        try {
            NDManager manager = Engine.getEngine("PyTorch").newBaseManager(Device.cpu());
            claimThread();
            manager.zeros(Transformer.dimensions(LARGE_BLOCK_BYTES / Float.BYTES))
                    .close();
            return manager;
        } catch (EngineException | IllegalStateException | LinkageError e) {
            String version = System.getenv("PYTORCH_VERSION");
            if (version != null) {
                throw new BackendException(
                        "Training needs PyTorch's native libraries, which did not load with PYTORCH_VERSION=" + version
                                + " in the environment: unset it",
                        e);
            }
            throw new BackendException(
                    "Training needs PyTorch's native libraries, which did not load ("
                            + rootCause(e).getMessage() + "). They are unpacked into .djl.ai in the home folder, or"
                            + " where DJL_CACHE_DIR says. Every other command works without them",
                    e);
        }
    }

    /**
     * Prepares the calling thread. PyTorch's own threads spin while they wait for each other, which is
     * ruinous on shared cores, and their number would change the order of sums.
     */
    static void claimThread() {
        JniUtils.setNumThreads(1);
        JniUtils.setGradMode(false);
    }

    /** Computes a tensor that gradients can flow back from. DJL's collector would allow only one thread to. */
    static NDArray recording(Supplier<NDArray> computation) {
        JniUtils.setGradMode(true);
        try {
            return computation.get();
        } finally {
            JniUtils.setGradMode(false);
        }
    }

    /**
     * Multiplies inside a recording. DJL's own {@code mul(Number)} lets go of the number's memory at once,
     * though the backward pass reads it: after a garbage collection the gradient would be wrong or NaN.
     */
    static NDArray scale(NDArray tensor, double factor) {
        return tensor.mul(tensor.getManager().create((float) factor));
    }

    /** Adds a loss's gradients to those of its parameters. */
    static void backward(NDArray loss) {
        JniUtils.backward((PtNDArray) loss, (PtNDArray) loss.onesLike(), false, false);
    }

    static void clearGradient(NDArray parameter) {
        JniUtils.zeroGrad((PtNDArray) parameter);
    }

    private static Throwable rootCause(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null ? failure : rootCause(cause);
    }
}
