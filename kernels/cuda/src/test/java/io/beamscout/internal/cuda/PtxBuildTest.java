package io.beamscout.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "nvcc is played by a shell script")
class PtxBuildTest {
    private static final String COMPILES = "echo \".target sm_${1#-arch=compute_}\" > \"$3\"; echo run >> \"$0.runs\"";

    @TempDir
    Path sources;

    @TempDir
    Path toolkit;

    @TempDir
    Path output;

    @BeforeEach
    void writeSources() throws IOException {
        Files.writeString(sources.resolve("beamscout.cu"), "// the module");
    }

    @Test
    void compilesForTheLowestArchitectureOnOffer() throws Exception {
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        assertThat(output.resolve(PtxBuild.PTX)).content().startsWith(".target sm_50\n");
    }

    @Test
    void compilesAgainOnlyForANewSourceOrANewNvcc() throws Exception {
        Path runs = toolkit.resolve("bin/nvcc.runs");
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        assertThat(runs).content().hasLineCount(1);
        Files.writeString(sources.resolve("fused.cuh"), "// a header");
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        PtxBuild.run(nvcc("12.8", COMPILES), sources, output);
        assertThat(runs).content().hasLineCount(3);
    }

    @Test
    void anNvccThatFailsLeavesItsComplaintAndNoStalePtx() throws Exception {
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        PtxBuild.run(nvcc("10.1", "echo note; echo 'nvcc fatal : no c++17' >&2; exit 1"), sources, output);
        assertThat(output.resolve(PtxBuild.PTX)).doesNotExist();
        assertThat(output.resolve(PtxBuild.EXCUSE)).content().endsWith("nvcc failed (nvcc fatal : no c++17)");
    }

    @Test
    void anNvccThatWritesNoPtxHasFailed() throws Exception {
        PtxBuild.run(nvcc("12.6", "echo nonsense > \"$3\""), sources, output);
        assertThat(output.resolve(PtxBuild.PTX)).doesNotExist();
        assertThat(output.resolve(PtxBuild.EXCUSE)).content().endsWith("failed (it wrote no PTX)");
    }

    @Test
    void noCompilerLeavesAnExcuseUntilThereIsOne() throws Exception {
        PtxBuild.run(List.of(), sources, output);
        assertThat(output.resolve(PtxBuild.EXCUSE)).hasContent("neither nvcc nor clang was found");
        PtxBuild.run(nvcc("12.6", COMPILES), sources, output);
        assertThat(output.resolve(PtxBuild.EXCUSE)).doesNotExist();
    }

    @Test
    void clangCompilesTheKernelsWhereNvccCannot() throws Exception {
        Needs.program("clang");
        Path clang = PtxBuild.findClang(System.getenv()).orElseThrow();
        PtxBuild.run(List.of(nvcc("10.1", "exit 1").getFirst(), clang), StandInBuild.KERNELS, output);
        assertThat(output.resolve(PtxBuild.EXCUSE)).doesNotExist();
        Ptx ptx = new Ptx(Files.readString(output.resolve(PtxBuild.PTX)));
        assertThat(ptx.label()).isEqualTo("PTX 6.3 for sm_61");
        assertThat(ptx.text()).contains(".entry forward(").doesNotContain(".extern .func");
    }

    @Test
    void prefersTheToolkitThatTheEnvironmentNames() throws IOException {
        Optional<Path> nvcc = nvcc("12.6", COMPILES).stream().findFirst();
        assertThat(PtxBuild.findNvcc(Map.of("CUDA_HOME", toolkit.toString(), "PATH", System.getenv("PATH"))))
                .isEqualTo(nvcc);
        assertThat(PtxBuild.findNvcc(Map.of("PATH", toolkit + "/bin"))).isEqualTo(nvcc);
    }

    private List<Path> nvcc(String version, String compilation) throws IOException {
        Path script = Files.createDirectories(toolkit.resolve("bin")).resolve("nvcc");
        Files.writeString(script, """
                #!/bin/sh
                case $1 in
                --version) echo %s ;;
                --list-gpu-arch) echo compute_100 compute_50 compute_61 ;;
                *) %s ;;
                esac
                """.formatted(version, compilation));
        return List.of(Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------")));
    }
}
