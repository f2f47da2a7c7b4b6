package io.beamscout.internal.cuda;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.Supplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * One model's stream, and what it has borrowed from its engine's {@link Pool}. Calls go between {@link
 * #enter} and {@link #leave}, on one thread at a time. A virtual thread must not wait between the two:
 * see {@link PlatformThread}.
 */
final class Session implements AutoCloseable {
    final Gpu gpu;
    final Context context;

    private final Pool pool;
    private final CUcontext popped = new CUcontext();
    private @Nullable CUstream stream;
    private boolean closed;

    Session(Pool pool, Gpu gpu) {
        this.pool = pool;
        this.gpu = gpu;
        context = pool.join(gpu);
    }

    void enter() {
        if (closed) {
            throw new IllegalStateException("the backend is closed");
        }
        context.push();
    }

    void leave() {
        context.pop(popped);
    }

    void start() {
        stream = borrow(CUstream.class, "stream", context::createStream);
    }

    CUstream stream() {
        return Objects.requireNonNull(stream);
    }

    Kernel kernel(String name, int sharedBytes) {
        return new Kernel(this, pool.function(name, sharedBytes), sharedBytes);
    }

    <T> T borrow(Class<T> type, String use, Supplier<T> acquire) {
        return pool.borrow(this, type, use, 0, acquire);
    }

    /** The memory holds whatever an earlier model left in it. */
    DevicePointer allocateFloats(String use, long floats) {
        long bytes = floats * Float.BYTES;
        return pool.borrow(this, DevicePointer.class, use, bytes, () -> context.allocate(bytes));
    }

    Context.Pinned allocatePinned(long bytes) {
        return pool.borrow(this, Context.Pinned.class, "pinned", bytes, () -> context.allocatePinned(bytes));
    }

    /**
     * Even the weights go up through the stream. The plain cuMemcpyHtoD may return before pageable
     * memory has arrived, and a non-blocking stream would not wait for it.
     */
    void upload(Pointer from, DevicePointer to, long bytes) {
        context.check(JCudaDriver.cuMemcpyHtoDAsync(to, from, bytes, stream()), "cuMemcpyHtoDAsync");
    }

    void download(DevicePointer from, Pointer to, long bytes) {
        context.check(JCudaDriver.cuMemcpyDtoHAsync(to, from, bytes, stream()), "cuMemcpyDtoHAsync");
    }

    void synchronize() {
        context.check(JCudaDriver.cuStreamSynchronize(stream()), "cuStreamSynchronize");
    }

    static Pointer pointerTo(MemorySegment offHeap) {
        return Pointer.to(offHeap.asByteBuffer());
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pool.leave(this);
        }
    }
}
