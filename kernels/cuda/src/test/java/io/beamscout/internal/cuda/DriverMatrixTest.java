package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.Samples.TINY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.Deviation;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One jar on every driver and card, whichever compiler built it. */
@StandIn.DriverOnly
class DriverMatrixTest {
    @TestFactory
    Stream<DynamicTest> theKernelsLoadAndAgreeWithTheReference() {
        return IntStream.of(12_000, 12_020, 12_060, 12_090, 13_000)
                .boxed()
                .flatMap(driver -> IntStream.of(61, 70, 75, 86, 90, 120)
                        .mapToObj(card -> dynamicTest(driver + " on sm_" + card, () -> {
                            play(driver, card);
                            try (Backend backend = Samples.open("cuda", TINY)) {
                                assertThat(Deviation.fromReference(backend, TINY))
                                        .matches(Deviation::isWithinTolerance);
                            }
                        })));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            13.0, 9.0, 75, 13000, 75, PTX 9.0 for sm_75
            13.0, 9.0, 75, 13000, 70, PTX 8.0 for sm_61
            13.0, 9.0, 75, 12090, 89, PTX 8.0 for sm_61
            12.8, 8.7, 50, 12070, 86, PTX 8.0 for sm_61
            12.8, 8.7, 50, 12080, 52, PTX 8.7 for sm_50
            11.8, 7.8, 35, 11080, 61, PTX 7.8 for sm_35
            """)
    void theLabelChangesOnlyWhereItWouldBeRefused(
            String toolkit, String version, int target, int driver, int card, String label) {
        Ptx suited = builtBy(toolkit, version, target).suitedTo(driver, card);
        assertThat(suited.label()).isEqualTo(label);
        load(suited, driver, card);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            12090, 75, PTX that is newer than the driver
            13000, 61, PTX for a later card
            """)
    void theStandInRefusesWhatCuda13Writes(int driver, int card, String complaint) {
        assertThatThrownBy(() -> load(builtBy("13.0", "9.0", 75), driver, card)).isInstanceOf(BackendException.class);
        assertThat(StandIn.takeComplaints()).containsExactly(complaint);
    }

    @Test
    void saysWhatIsTooOld() {
        Ptx ptx = builtBy("13.0", "9.0", 75);
        assertThatThrownBy(() -> ptx.suitedTo(11_080, 86))
                .hasMessage(
                        "The NVIDIA driver serves CUDA 11.8, and the kernels need 12.0 or later: update the driver.");
        assertThatThrownBy(() -> ptx.suitedTo(12_040, 60))
                .hasMessageStartingWith("The GPU is sm_60, and the kernels need sm_61");
    }

    @Test
    void theDeviceNamesItsDriverAndWhatItIsGiven() {
        play(12_040, 61);
        assertThat(new CudaProvider().device()).startsWith("Stand-in, sm_61, CUDA 12.4, PTX ");
    }

    private static void play(int driver, int card) {
        StandIn.setDriverVersion(driver);
        StandIn.setDevice(1, card, Gpu.DEFAULT_SHARED_BYTES);
    }

    private static Ptx builtBy(String toolkit, String version, int target) {
        return new Ptx("// Cuda compilation tools, release %s, V%<s.1\n.version %s\n.target sm_%d\n"
                .formatted(toolkit, version, target));
    }

    private static void load(Ptx ptx, int driver, int card) {
        Gpu gpu = Samples.gpuWith(ptx);
        play(driver, card);
        Samples.inSession(gpu, session -> session.context.loadModule());
    }
}
