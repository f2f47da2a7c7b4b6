package io.beamscout.internal.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jcuda.nvptxcompiler.JNvPTXCompiler;
import jcuda.nvptxcompiler.nvPTXCompilerHandle;
import org.junit.jupiter.api.Test;

/** CUDA 13 has dropped Pascal, but JCuda carries the assembler of CUDA 12.0, which refuses any instruction it lacks. */
class PascalTest {
    @Test
    void theKernelsAssembleForTheGtx1070Ti() {
        Needs.linux();
        Needs.kernels();
        String ptx = Ptx.packed().suitedTo(12_000, 61).text();
        byte[] text = (ptx + "\0").getBytes(UTF_8);
        String[] options = {"--gpu-name=sm_61", "--verbose"};
        byte[] errors = new byte[1 << 20];
        byte[] report = new byte[1 << 20];

        nvPTXCompilerHandle compiler = new nvPTXCompilerHandle();
        assertThat(JNvPTXCompiler.nvPTXCompilerCreate(compiler, text.length, text))
                .isZero();
        int status = JNvPTXCompiler.nvPTXCompilerCompile(compiler, options.length, options);
        assertThat(JNvPTXCompiler.nvPTXCompilerGetErrorLog(compiler, errors)).isZero();
        assertThat(JNvPTXCompiler.nvPTXCompilerGetInfoLog(compiler, report)).isZero();
        assertThat(JNvPTXCompiler.nvPTXCompilerDestroy(compiler)).isZero();

        String figures = new String(report, UTF_8).trim();
        assertThat(status).as(new String(errors, UTF_8).trim()).isZero();
        assertThat(figures).contains("'forward' for 'sm_61'");
    }
}
