package io.beamscout.internal.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the host hands to the oldest driver, through NVIDIA's ptxas of that release. */
class BaselineTest {
    private static final String PTXAS = System.getenv("BEAMSCOUT_PTXAS_12_0");

    @TempDir
    Path folder;

    @BeforeAll
    static void needsTheAssembler() throws IOException {
        if (PTXAS == null) {
            System.err.println("Skipping the proof with CUDA 12.0's ptxas: BEAMSCOUT_PTXAS_12_0 does not name one.");
        }
        assumeTrue(PTXAS != null);
        assertThat(Command.run(new ProcessBuilder(PTXAS, "--version")).output()).contains("release 12.0,");
        Needs.kernels();
    }

    /** The oldest card and the newest that the release knows. */
    @ParameterizedTest
    @ValueSource(ints = {61, 90})
    void theKernelsAssemble(int card) throws IOException {
        Command ptxas = assemble(Ptx.packed(), card);
        Files.writeString(Path.of("target/sm_" + card + ".log"), ptxas.output());
        assertThat(ptxas.status()).as(ptxas.output()).isZero();
        assertThat(ptxas.output()).contains("'forward' for 'sm_" + card + "'");
    }

    @Test
    void soDoClangs() throws Exception {
        Needs.program("clang");
        PtxBuild.run(List.of(PtxBuild.findClang(System.getenv()).orElseThrow()), StandInBuild.KERNELS, folder);
        Command ptxas = assemble(new Ptx(Files.readString(folder.resolve(PtxBuild.PTX))), 61);
        Files.writeString(Path.of("target/sm_61-clang.log"), ptxas.output());
        assertThat(ptxas.status()).as(ptxas.output()).isZero();
        assertThat(ptxas.output()).contains("'forward' for 'sm_61'");
    }

    @Test
    void anInstructionOfALaterCardIsRefused() throws IOException {
        Command ptxas = assemble(new Ptx(Ptx.packed().text().replaceFirst("\tret;", "\tnanosleep.u32 1; ret;")), 61);
        assertThat(ptxas.status()).isNotZero();
        assertThat(ptxas.output()).contains("nanosleep", "requires .target sm_70");
    }

    private Command assemble(Ptx ptx, int card) throws IOException {
        Files.writeString(
                folder.resolve("loaded.ptx"), ptx.suitedTo(12_000, card).text());
        return Command.run(new ProcessBuilder(PTXAS, "--verbose", "--gpu-name=sm_" + card, "loaded.ptx")
                .directory(folder.toFile()));
    }
}
