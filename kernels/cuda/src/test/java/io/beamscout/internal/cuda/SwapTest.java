package io.beamscout.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import io.beamscout.weights.Model;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@StandIn.WithCublas
class SwapTest {
    private static final Shape LARGE = new Shape(4, 2, 4, 2, 40);
    private static final Shape SMALL = new Shape(4, 2, 2, 1, 8);

    /** The calls that wait for nothing but their own stream. */
    private static final Set<String> HARMLESS = Set.of(
            "cuInit",
            "cuDriverGetVersion",
            "cuDeviceGetCount",
            "cuDeviceGet",
            "cuDeviceGetName",
            "cuDeviceGetAttribute",
            "cuCtxPushCurrent",
            "cuCtxPopCurrent",
            "cuMemcpyHtoDAsync",
            "cuMemcpyDtoHAsync",
            "cuLaunchKernel",
            "cuStreamSynchronize",
            "cublasSetStream",
            "cublasSgemm",
            "cublasSgemmStridedBatched");

    /** A search is under way on the old model at each swap, so three models are loaded at the next. */
    @ParameterizedTest
    @ValueSource(strings = {"cuda", "cublas"})
    void aSwapLoadsAllocatesAndFreesNothing(String backend) {
        try (BeamEngine engine = open(backend, RandomModel.of(LARGE, 2, 0))) {
            BeamSearch search = engine.newSearch(Scheme.iterative());
            for (int swap = 1; swap <= 6; swap++) {
                search.start(10, 20);
                Model next = swap % 3 == 0 ? RandomModel.of(SMALL, 1, swap) : RandomModel.of(LARGE, 2, swap);
                StandIn.takeCalls();
                engine.swap(next);
                assertThat(StandIn.takeCalls()).contains("cuMemcpyHtoDAsync").isSubsetOf(HARMLESS);
            }
        }
    }

    @Test
    void aLargerModelAllocatesOnceAndOnlyItsWeights() {
        try (BeamEngine engine = open("cuda", RandomModel.of(SMALL, 1, 0))) {
            BeamSearch search = engine.newSearch(Scheme.iterative());
            StandIn.takeCalls();
            for (int swap = 1; swap <= 5; swap++) {
                engine.swap(RandomModel.of(LARGE, 2, swap));
                List<String> calls = StandIn.takeCalls().stream()
                        .filter(call -> !HARMLESS.contains(call))
                        .toList();
                assertThat(calls).hasSize(swap == 1 ? Pool.MODELS : 0).allMatch("cuMemAlloc"::equals);
                search.start(10, 20);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cuda", "cublas"})
    void modelsComeAndGoInUsedMemoryBesideOneAtWork(String backend) {
        BackendProvider provider = backend.equals("cuda") ? new CudaProvider() : new CublasProvider();
        Weights weights = Samples.weights(LARGE);
        try (Backend inUse = provider.open(weights, Workers.callerOnly())) {
            CompletableFuture<Void> swaps = CompletableFuture.runAsync(() -> {
                for (Shape shape : List.of(LARGE, SMALL, LARGE)) {
                    Weights next = RandomModel.of(shape, 1, 7).weights();
                    try (Backend other = provider.open(next, Workers.callerOnly())) {
                        assertAgrees(other, next);
                    }
                }
            });
            do {
                assertAgrees(inUse, weights);
            } while (!swaps.isDone());
            swaps.join();
        }
    }

    @Test
    void aSwapThatFindsNoMemoryLeavesTheModelInUse() {
        BackendProvider provider = new CudaProvider();
        Weights large = Samples.weights(LARGE);
        try (Backend inUse = provider.open(Samples.TINY, Workers.callerOnly())) {
            StandIn.takeCalls();
            provider.open(Samples.TINY, Workers.callerOnly()).close();
            StandIn.fail(StandIn.takeCalls().indexOf("cuMemcpyHtoDAsync") + 1, CUresult.CUDA_ERROR_OUT_OF_MEMORY);
            assertThatThrownBy(() -> provider.open(large, Workers.callerOnly()))
                    .isInstanceOf(BackendException.class)
                    .hasMessageContaining("from cuMemAlloc");
            assertAgrees(inUse, Samples.TINY);
        }
    }

    @Test
    void aNarrowerModelLeavesAWiderOneItsSharedMemory() {
        Weights wide = Samples.weights(new Shape(16, 16, 1, 1, 8));
        Weights narrower = Samples.weights(new Shape(16, 12, 1, 1, 8));
        StandIn.setDevice(1, StandIn.CAPABILITY, 96 * 1024);
        BackendProvider provider = new CudaProvider();
        try (Backend first = provider.open(wide, Workers.callerOnly());
                Backend second = provider.open(narrower, Workers.callerOnly())) {
            assertAgrees(first, wide);
            assertAgrees(second, narrower);
        }
    }

    private static BeamEngine open(String backend, Model model) {
        return BeamEngine.builder(model).backend(backend).warmUp(false).open();
    }

    private static void assertAgrees(Backend backend, Weights weights) {
        Query[] actual = {Deviation.sampleQuery(weights)};
        Query[] expected = {Deviation.sampleQuery(weights)};
        backend.predictMean(actual, 1);
        new ReferenceBackend(weights).predictMean(expected, 1);
        assertThat(Deviation.between(actual[0], expected[0])).matches(Deviation::isWithinTolerance);
    }
}
