package io.beamscout.internal.cuda;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.weights.RandomModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoDriverTest {
    @Test
    void namesJetsonAndGraceAndTheBackendsForThem() {
        assertThatThrownBy(() -> NativeLibrary.requireNatives("Linux", "aarch64"))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll("Jetson and Grace", "the cpu backend", "tornado");
        assertThatThrownBy(() -> NativeLibrary.requireNatives("Mac OS X", "aarch64"))
                .hasMessageEndingWith("not on Mac OS X on aarch64: use the cpu backend.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cuda", "cublas"})
    void askingForTheBackendByNameFails(String backend) {
        Needs.linux();
        Needs.kernels();
        assumeFalse(Installed.has(NativeLibrary.DRIVER), "This machine has a driver.");
        assertThatThrownBy(BeamEngine.builder(RandomModel.of(Samples.TINY.shape(), 1, 1))
                        .backend(backend)::open)
                .isInstanceOf(BackendException.class)
                .hasMessage("No NVIDIA driver was found: install one, or start the container with '--gpus all'.");
    }
}
