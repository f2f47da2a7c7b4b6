package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.Samples.TINY;
import static io.beamscout.internal.cuda.Samples.open;
import static io.beamscout.internal.cuda.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Backend.Given;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Deviation;
import java.util.List;
import jcuda.driver.CUresult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@StandIn.WithCublas
class DeviceFailureTest {
    @ParameterizedTest
    @ValueSource(strings = {"cuda", "cublas"})
    void aFailureOfAnyCallIsReportedAndLeaksNothing(String backend) {
        List<String> calls = callsOfALife(backend);
        int held = StandIn.held();
        for (int failing = 0; failing < calls.size(); failing++) {
            // Without a context, close can only release it; a real driver then frees the rest.
            if (failing != calls.lastIndexOf("cuCtxPushCurrent")) {
                StandIn.fail(failing, CUresult.CUDA_ERROR_UNKNOWN);
                assertThatThrownBy(() -> live(backend), "call %d, %s", failing, calls.get(failing))
                        .isInstanceOf(BackendException.class)
                        .hasMessageEndingWith(" from " + calls.get(failing) + ").");
                assertThat(StandIn.held()).as(calls.get(failing)).isEqualTo(held);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    cuInit             | 100 | sees no GPU: check nvidia-smi
                    cuInit             | 34  | is the toolkit's stub: install the driver
                    cuInit             | 803 | does not match its kernel module: reboot
                    cuModuleLoadDataEx | 222 | newer than the NVIDIA driver: update the driver
                    cuMemAlloc         | 2   | too little free memory: stop other work
                    cuMemHostAlloc     | 2   | cannot pin its buffers: free some memory
                    cuLaunchKernel     | 701 | A kernel failed on the GPU: restart the process
                    cuMemcpyDtoHAsync  | 719 | A kernel failed on the GPU: restart the process
                    cuLaunchKernel     | 998 | check the GPU with nvidia-smi and restart the process (error 998
                    """)
    void aFailureIsOneSentenceWithItsRemedy(String call, int code, String words) {
        StandIn.fail(callsOfALife("cuda").indexOf(call), code);
        assertThatThrownBy(() -> live("cuda"))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining(words)
                .hasMessageNotContainingAny("\n", ". ");
    }

    @Test
    void saysWhenThereIsNoDevice() {
        StandIn.setDevice(0, StandIn.CAPABILITY, 0);
        assertThatThrownBy(new CudaProvider()::device).hasMessageStartingWith("The NVIDIA driver sees no GPU");
    }

    @Test
    void saysWhenTheDriverIsTooOldForJCuda() {
        StandIn.setDriverVersion(10_020);
        assertThatThrownBy(new CudaProvider()::device)
                .hasMessage("The NVIDIA driver is older than CUDA 11: update it.");
    }

    @Test
    void aCallCanBeRepeatedAfterARefusedLaunch() {
        try (Backend backend = open("cuda", TINY)) {
            StandIn.takeCalls();
            StandIn.fail(2, CUresult.CUDA_ERROR_OUT_OF_MEMORY);
            assertThatThrownBy(() -> backend.chooseProbes(users(1), 1, Given.LOG_DETERMINANTS))
                    .isInstanceOf(BackendException.class);
            assertThat(StandIn.takeCalls())
                    .endsWith("cuLaunchKernel", "cuLaunchKernel", "cuStreamSynchronize", "cuCtxPopCurrent");
            assertThat(Deviation.fromReference(backend, TINY)).matches(Deviation::isWithinTolerance);
        }
    }

    @Test
    void closesQuietlyAfterAKernelHasFailed() {
        Backend backend = open("cuda", TINY);
        StandIn.fail(2, CUresult.CUDA_ERROR_LAUNCH_FAILED);
        for (int call = 0; call < 2; call++) {
            assertThatThrownBy(() -> backend.predictMean(users(1), 1)).hasMessageStartingWith("A kernel failed");
        }
        backend.close();
    }

    private static List<String> callsOfALife(String backend) {
        live(backend);
        return StandIn.takeCalls();
    }

    private static void live(String name) {
        try (Backend backend = open(name, TINY)) {
            backend.chooseProbes(users(1), 1, Given.MEAN);
        }
    }
}
