package io.beamscout.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** Builds the stand-in libraries of src/test/cpp, unless they are up to date. Each method returns their folder. */
final class StandInBuild {
    static final Path KERNELS = Path.of("src/main/cuda");

    private static final Path MAKEFILE_FOLDER = Path.of("src/test/cpp");
    private static final Path OUTPUT = Path.of("target/stand-in");

    private StandInBuild() {}

    static Path plain(String variant, Path kernels) throws IOException {
        return make(variant, kernels, "");
    }

    static Path sanitized(String variant, Path kernels) throws IOException {
        return make(variant, kernels, "-O1 -fsanitize=address,alignment -fno-sanitize-recover=all");
    }

    private static Path make(String variant, Path kernels, String checks) throws IOException {
        Needs.linux();
        Needs.program("g++");
        Needs.program("make");
        Needs.kernels();
        String nvcc = PtxBuild.findNvcc(System.getenv())
                .map(found -> found.toAbsolutePath().toString())
                .orElse("");
        // Relative paths, because make cannot take a space in one.
        Command make = Command.run(new ProcessBuilder(
                        "make",
                        "-j2",
                        "NVCC=" + nvcc,
                        "OUT=" + MAKEFILE_FOLDER.relativize(OUTPUT),
                        "KERNELS=" + MAKEFILE_FOLDER.relativize(kernels),
                        "VARIANT=" + variant,
                        "CHECKS=" + checks)
                .directory(MAKEFILE_FOLDER.toFile()));
        assertThat(make.status()).as(make.output()).isZero();
        return OUTPUT.resolve(variant).toAbsolutePath();
    }
}
