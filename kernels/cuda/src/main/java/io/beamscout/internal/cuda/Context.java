package io.beamscout.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.kernels.BackendException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUfunction;
import jcuda.driver.CUfunction_attribute;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * A share of the GPU's primary context. Whatever is acquired through it is freed by {@link #close}, in
 * reverse order. The driver may wait for all running work in any of these calls, so only a {@link Pool}
 * has them made, under its lock.
 */
final class Context implements AutoCloseable {
    /** Page-locked host memory, by the names that Java, JCuda's copies and kernels know it. */
    record Pinned(MemorySegment segment, Pointer onHost, DevicePointer onDevice) {}

    private final Gpu gpu;
    private final CUcontext context = new CUcontext();
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private volatile boolean hasFailed;

    Context(Gpu gpu) {
        this.gpu = gpu;
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, gpu.device()), "cuDevicePrimaryCtxRetain");
    }

    /** Makes it current. Pushing it keeps any that the host application has on this thread. */
    void push() {
        check(JCudaDriver.cuCtxPushCurrent(context), "cuCtxPushCurrent");
    }

    void pop(CUcontext popped) {
        check(JCudaDriver.cuCtxPopCurrent(popped), "cuCtxPopCurrent");
    }

    /** Has the driver compile the kernels, or take them from its cache. */
    CUmodule loadModule() {
        CUmodule module = new CUmodule();
        // Off the heap: JCuda would pin a byte[], which holds up the collector while the driver compiles.
        try (Arena arena = Arena.ofConfined()) {
            Pointer text = Session.pointerTo(arena.allocateFrom(gpu.ptx().text(), UTF_8));
            check(JCudaDriver.cuModuleLoadDataEx(module, text, 0, new int[0], new Pointer()), "cuModuleLoadDataEx");
        }
        onClose(() -> check(JCudaDriver.cuModuleUnload(module), "cuModuleUnload"));
        return module;
    }

    CUfunction loadFunction(CUmodule module, String name) {
        CUfunction function = new CUfunction();
        check(JCudaDriver.cuModuleGetFunction(function, module, name), "cuModuleGetFunction");
        return function;
    }

    /** All that the card has: models of several sizes may launch one function, and the limit is the function's. */
    void allowAllSharedMemory(CUfunction function) {
        int limit = CUfunction_attribute.CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES;
        check(JCudaDriver.cuFuncSetAttribute(function, limit, gpu.sharedBytes()), "cuFuncSetAttribute");
    }

    CUstream createStream() {
        CUstream stream = new CUstream();
        check(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING), "cuStreamCreate");
        onClose(() -> check(JCudaDriver.cuStreamDestroy(stream), "cuStreamDestroy"));
        return stream;
    }

    DevicePointer allocate(long bytes) {
        DevicePointer memory = new DevicePointer();
        check(JCudaDriver.cuMemAlloc(memory, bytes), "cuMemAlloc");
        onClose(() -> check(JCudaDriver.cuMemFree(memory), "cuMemFree"));
        return memory;
    }

    Pinned allocatePinned(long bytes) {
        Pointer onHost = new Pointer();
        check(JCudaDriver.cuMemHostAlloc(onHost, bytes, JCudaDriver.CU_MEMHOSTALLOC_DEVICEMAP), "cuMemHostAlloc");
        onClose(() -> check(JCudaDriver.cuMemFreeHost(onHost), "cuMemFreeHost"));
        DevicePointer onDevice = new DevicePointer();
        check(JCudaDriver.cuMemHostGetDevicePointer(onDevice, onHost, 0), "cuMemHostGetDevicePointer");
        return new Pinned(MemorySegment.ofBuffer(onHost.getByteBuffer()), onHost, onDevice);
    }

    void onClose(Runnable release) {
        releases.push(release);
    }

    void check(int result, String call) {
        if (result != CUresult.CUDA_SUCCESS) {
            throw fail(DriverErrors.failure(result, call));
        }
    }

    BackendException fail(BackendException failure) {
        hasFailed = true;
        return failure;
    }

    /**
     * Takes every step even if some fail. After a kernel's fault the driver answers everything with
     * that same error, so a failure here is thrown only if it is the first.
     */
    @Override
    public void close() {
        boolean hadFailed = hasFailed;
        BackendException failure = attempt(this::push, null);
        if (failure == null) {
            while (!releases.isEmpty()) {
                failure = attempt(releases.pop(), failure);
            }
            failure = attempt(() -> pop(new CUcontext()), failure);
        }
        failure = attempt(
                () -> check(JCudaDriver.cuDevicePrimaryCtxRelease(gpu.device()), "cuDevicePrimaryCtxRelease"), failure);
        if (failure != null && !hadFailed) {
            throw failure;
        }
    }

    private static @Nullable BackendException attempt(Runnable step, @Nullable BackendException earlier) {
        try {
            step.run();
            return earlier;
        } catch (BackendException e) {
            return earlier == null ? e : earlier;
        }
    }
}
