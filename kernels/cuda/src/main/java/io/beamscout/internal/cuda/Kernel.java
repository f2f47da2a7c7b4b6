package io.beamscout.internal.cuda;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.JCudaDriver;

/**
 * One kernel: give its arguments in order, then launch it. They are packed into one native buffer,
 * which the driver copies during the launch. JCuda's usual array of pointers would cost an
 * allocation and several JNI calls for each argument.
 */
final class Kernel {
    static final int LANES = 32;

    /** What blockReduce needs: a float for each warp of the largest block. */
    static final int REDUCTION_BYTES = 1024 / LANES * Float.BYTES;

    private static final int MAX_ARGUMENT_BYTES = 256;

    // The keys of cuLaunchKernel's `extra` list, from cuda.h.
    private static final long END = 0;
    private static final long BUFFER_POINTER = 1;
    private static final long BUFFER_SIZE = 2;

    private final Session session;
    private final CUfunction function;
    private final int sharedBytes;
    private final MemorySegment arguments;
    private final MemorySegment argumentBytes;
    private final Pointer extra;
    private long written;

    Kernel(Session session, CUfunction function, int sharedBytes) {
        this.session = session;
        this.function = function;
        this.sharedBytes = sharedBytes;
        Arena arena = Arena.ofAuto();
        arguments = arena.allocate(MAX_ARGUMENT_BYTES, Long.BYTES);
        argumentBytes = arena.allocate(JAVA_LONG);
        extra = Session.pointerTo(arena.allocateFrom(
                JAVA_LONG, BUFFER_POINTER, arguments.address(), BUFFER_SIZE, argumentBytes.address(), END));
    }

    static int wholeWarps(int threads) {
        return Math.ceilDiv(threads, LANES) * LANES;
    }

    Kernel with(DeviceModel model) {
        long bytes = model.struct().byteSize();
        MemorySegment.copy(model.struct(), 0, arguments, reserve(bytes, Long.BYTES), bytes);
        return this;
    }

    Kernel with(DevicePointer pointer) {
        return with(pointer, 0);
    }

    Kernel with(DevicePointer pointer, long byteOffset) {
        arguments.set(JAVA_LONG, reserve(Long.BYTES, Long.BYTES), pointer.address() + byteOffset);
        return this;
    }

    Kernel with(int value) {
        arguments.set(JAVA_INT, reserve(Integer.BYTES, Integer.BYTES), value);
        return this;
    }

    void launch(int blocks, int threads) {
        argumentBytes.set(JAVA_LONG, 0, written);
        written = 0;
        session.context.check(
                JCudaDriver.cuLaunchKernel(
                        function, blocks, 1, 1, threads, 1, 1, sharedBytes, session.stream(), null, extra),
                "cuLaunchKernel");
    }

    private long reserve(long bytes, int alignment) {
        long offset = Math.ceilDiv(written, alignment) * alignment;
        written = offset + bytes;
        return offset;
    }
}
