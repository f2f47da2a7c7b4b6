package io.beamscout.internal.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamscout.internal.kernels.BackendException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SdkTest {
    @Test
    void theDeviceNamesTheInstalledVersion() {
        String version = Sdk.loaded().version();
        assertThat(Path.of(System.getenv("TORNADOVM_HOME"), "share/java/tornado/tornado-api-" + version + ".jar"))
                .exists();
        assertThat(new TornadoProvider().device()).contains("TornadoVM " + version);
    }

    @Test
    void anotherVersionIsNamedBesideTheTestedOne() {
        assertThat(new Sdk("5.2.0-jdk25")).hasToString("TornadoVM 5.2.0-jdk25");
        assertThat(new Sdk("5.1.0-jdk25")).hasToString("TornadoVM 5.1.0-jdk25 (only 5.2.0-jdk25 is tested)");
    }

    @Test
    void anApiThatDoesNotFitIsRefusedWithWhatItLacks() {
        assertThatThrownBy(() -> new Sdk("9.0.0").linking(() -> {
                    throw new NoSuchMethodError("withGridScheduler");
                }))
                .isInstanceOf(BackendException.class)
                .hasMessageContainingAll("API of TornadoVM 9.0.0", "install 5.2.0-jdk25", "withGridScheduler");
    }
}
