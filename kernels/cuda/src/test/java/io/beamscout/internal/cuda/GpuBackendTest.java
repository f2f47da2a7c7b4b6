package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.Samples.TINY;
import static io.beamscout.internal.cuda.Samples.open;
import static io.beamscout.internal.cuda.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.Test;

/** The "cuda" backend on a stand-in driver, with no cuBLAS beside it. */
@StandIn.DriverOnly
class GpuBackendTest {
    @Test
    void aRoundOfAllCandidatesForManyUsersIsOneUploadTwoLaunchesOneDownloadAndOneWait() {
        try (Backend backend = open("cuda", TINY)) {
            for (Given given : List.of(Given.NOTHING, Given.MEAN)) {
                assertThat(callsOf(() -> backend.chooseProbes(users(5), 5, given)))
                        .containsExactly(
                                "cuMemcpyHtoDAsync",
                                "cuLaunchKernel",
                                "cuLaunchKernel",
                                "cuMemcpyDtoHAsync",
                                "cuStreamSynchronize");
            }
        }
    }

    @Test
    void onePassForEachUserCopiesNothing() {
        try (Backend backend = open("cuda", TINY)) {
            assertThat(callsOf(() -> backend.predictMean(users(5), 5)))
                    .containsExactly("cuLaunchKernel", "cuStreamSynchronize");
            assertThat(callsOf(() -> backend.chooseProbes(users(5), 5, Given.LOG_DETERMINANTS)))
                    .containsExactly("cuLaunchKernel", "cuLaunchKernel", "cuStreamSynchronize");
        }
    }

    @Test
    void aRoundAllocatesNothing() {
        Query[] users = users(1);
        try (Backend backend = open("cuda", TINY)) {
            long least = Long.MAX_VALUE; // the first rounds link method handles
            for (int round = 0; round < 50 && least > 0; round++) {
                long before = Jvm.allocatedBytes();
                backend.chooseProbes(users, 1, Given.NOTHING);
                least = Math.min(least, Jvm.allocatedBytes() - before);
            }
            assertThat(Jvm.isObservable()).isTrue();
            assertThat(least).isZero();
        }
    }

    @Test
    void splitsABatchThatIsLargerThanTheMailboxes() {
        Query[] actual = users(Mailboxes.CAPACITY + 2);
        Query[] expected = users(actual.length);
        for (int i = 0; i < actual.length; i++) {
            actual[i].x = i;
            expected[i].x = i;
        }
        try (Backend backend = open("cuda", TINY)) {
            backend.predictMean(actual, actual.length);
        }
        new ReferenceBackend(TINY).predictMean(expected, expected.length);
        for (int i = 0; i < actual.length; i++) {
            assertThat(Deviation.between(actual[i], expected[i])).matches(Deviation::isWithinTolerance);
        }
    }

    @Test
    void anyThreadMayCallAndClose() {
        Backend backend = open("cuda", TINY);
        assertThat(onVirtualThread(() -> Deviation.fromReference(backend, TINY)))
                .matches(Deviation::isWithinTolerance);
        CompletableFuture.runAsync(backend::close, task -> new Thread(task).start())
                .join();
    }

    @Test
    void aVirtualThreadMayWaitWhileItOpens() {
        BiFunction<Session, DeviceModel, Passes> afterWaits = (session, model) -> {
            for (int wait = 0; wait < 50; wait++) {
                Thread.startVirtualThread(GpuBackendTest::occupyACarrier);
                LockSupport.parkNanos(100_000);
                session.synchronize();
            }
            return new FusedPasses(session, model);
        };
        Layout layout = new Layout(TINY.shape(), true);
        try (Backend backend =
                onVirtualThread(() -> GpuBackend.open(new Pool(), Gpu.find(), TINY, layout, afterWaits))) {
            assertThat(Deviation.fromReference(backend, TINY)).matches(Deviation::isWithinTolerance);
        }
    }

    @Test
    void aVirtualThreadIsToldWhyOpeningFailed() {
        Gpu gpu = Gpu.find();
        StandIn.fail(0, CUresult.CUDA_ERROR_OUT_OF_MEMORY);
        assertThat(onVirtualThread(() -> catchThrowable(() -> GpuBackend.fused(new Pool(), gpu, TINY))))
                .isInstanceOf(BackendException.class)
                .hasMessageStartingWith(DriverErrors.NO_MEMORY);
    }

    @Test
    void outlivesAnotherBackendOnTheSameContext() {
        Backend first = open("cuda", TINY);
        try (Backend second = open("cuda", TINY)) {
            first.close();
            first.close();
            assertThatIllegalStateException()
                    .isThrownBy(() -> first.predictMean(users(1), 1))
                    .withMessage("the backend is closed");
            assertThat(Deviation.fromReference(second, TINY)).matches(Deviation::isWithinTolerance);
        }
    }

    @Test
    void asksForMoreSharedMemoryWhereTheCardHasIt() {
        Shape wide = new Shape(16, 16, 16, 2, 32);
        StandIn.setDevice(1, StandIn.CAPABILITY, FusedPasses.sharedBytes(wide));
        Weights weights = Samples.weights(wide);
        Query[] actual = {Deviation.sampleQuery(weights)};
        Query[] expected = {Deviation.sampleQuery(weights)};
        try (Backend backend = open("cuda", weights)) {
            backend.predictMean(actual, 1);
        }
        new ReferenceBackend(weights).predictMean(expected, 1);
        assertThat(Deviation.between(actual[0], expected[0])).matches(Deviation::isWithinTolerance);
    }

    @Test
    void thePapersShapeFitsPascalsSharedMemory() {
        assertThat(FusedPasses.sharedBytes(Shape.paper(16, 8))).isEqualTo(43_904);
        assertThat(FusedPasses.fits(Shape.paper(16, 8), Gpu.find())).isTrue();
    }

    @Test
    void saysWhenCublasIsNeededAndMissing() {
        assumeFalse(Installed.has(NativeLibrary.CUBLAS), "This machine has cuBLAS.");
        assertThatThrownBy(new CublasProvider()::device)
                .isInstanceOf(BackendException.class)
                .hasMessageStartingWith("cuBLAS 12 was not found: install it");
        assertThatThrownBy(() -> open("cuda", Samples.weights(new Shape(16, 16, 16, 1, 8))))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("too large for the fused kernel on this GPU, and cuBLAS 12 was not found");
    }

    /** A virtual thread that has just left this carrier must wake on another. */
    private static void occupyACarrier() {
        long end = System.nanoTime() + 2_000_000;
        while (System.nanoTime() - end < 0) {
            Thread.onSpinWait();
        }
    }

    private static <T> T onVirtualThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Thread::startVirtualThread).join();
    }

    private static List<String> callsOf(Runnable work) {
        StandIn.takeCalls();
        work.run();
        List<String> calls = StandIn.takeCalls();
        assertThat(calls).startsWith("cuCtxPushCurrent").endsWith("cuCtxPopCurrent");
        return calls.subList(1, calls.size() - 1);
    }
}
