package io.beamscout.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamscout.internal.kernels.BackendException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The kernels as text that a driver compiles. A driver refuses PTX whose header names a later version or card
 * than its own, whatever the body uses, and CUDA 13 writes nothing earlier than 9.0 and sm_75. The body uses
 * nothing that the baseline lacks, which the tests prove with CUDA 12.0's assembler, so it can be relabelled.
 *
 * <p>Versions of CUDA are numbered as the driver does it, 12040 for 12.4, and cards as 75 for sm_75.
 */
record Ptx(String text) {
    private static final int BASELINE_DRIVER = 12_000;
    private static final String BASELINE_VERSION = "8.0";
    private static final int BASELINE_CARD = 61;

    private static final Pattern VERSION = Pattern.compile("^\\.version (\\S+)", Pattern.MULTILINE);
    private static final Pattern TARGET = Pattern.compile("^\\.target sm_(\\d+)", Pattern.MULTILINE);
    private static final Pattern TOOLKIT = Pattern.compile("Cuda compilation tools, release (\\d+)\\.(\\d+)");

    /** Reads the PTX, or throws the reason why the build made none. */
    static Ptx packed() {
        return resource("beamscout.ptx")
                .map(Ptx::new)
                .orElseThrow(() -> new BackendException("This build has no CUDA kernels because "
                        + resource("no-ptx.txt").orElse("Maven did not make it")
                        + ": install clang, or CUDA Toolkit 12 or later with CUDA_HOME set to it, and build again."));
    }

    /** Returns it as it is where the driver and the card take that, and else labelled as the baseline. */
    Ptx suitedTo(int driver, int card) {
        if (driver >= oldestDriver() && card >= oldestCard()) {
            return this;
        }
        if (card < BASELINE_CARD) {
            throw new BackendException("The GPU is sm_" + card + ", and the kernels need sm_" + BASELINE_CARD
                    + " (a GeForce GTX 10) or later: use the cpu backend.");
        }
        if (driver < BASELINE_DRIVER) {
            throw new BackendException("The NVIDIA driver serves CUDA " + cudaVersion(driver)
                    + ", and the kernels need " + cudaVersion(BASELINE_DRIVER) + " or later: update the driver.");
        }
        String relabelled = VERSION.matcher(text).replaceFirst(".version " + BASELINE_VERSION);
        return new Ptx(TARGET.matcher(relabelled).replaceFirst(".target sm_" + BASELINE_CARD));
    }

    String label() {
        return "PTX " + header(VERSION) + " for sm_" + oldestCard();
    }

    static String cudaVersion(int number) {
        return number / 1000 + "." + number % 1000 / 10;
    }

    private int oldestCard() {
        return Integer.parseInt(header(TARGET));
    }

    /** nvcc writes the newest PTX that it knows. clang is asked for one that is older than any driver in use. */
    private int oldestDriver() {
        Matcher toolkit = TOOLKIT.matcher(text);
        return toolkit.find() ? 1000 * Integer.parseInt(toolkit.group(1)) + 10 * Integer.parseInt(toolkit.group(2)) : 0;
    }

    private String header(Pattern line) {
        return line.matcher(text).results().findFirst().orElseThrow().group(1);
    }

    private static Optional<String> resource(String name) {
        try (InputStream stream = Ptx.class.getResourceAsStream(name)) {
            return stream == null ? Optional.empty() : Optional.of(new String(stream.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
