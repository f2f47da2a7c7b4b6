package io.beamscout.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands do with the model files that they read and write. */
class ModelFilesTest extends CommandFixture {
    /** The magic and the version's tag come first. */
    private static final int VERSION_AT = 12;

    @Test
    void anExportImportsAsTheSameFile() {
        Path weights = folder.resolve("weights.safetensors");
        Path copy = folder.resolve("copy.pb");
        assertThat(Cli.succeed("export", model, "--out", weights).out()).isEmpty();
        assertThat(Cli.succeed("import", weights, "--out", copy).err()).contains("4x2", "beamscout codebook");
        assertThat(copy).hasSameBinaryContentAs(model);
        assertThat(Cli.succeed("inspect", copy).out())
                .contains("4x2: 8 beams, counted from 0", "random weights, seed 1")
                .containsPattern("codebook +none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inspect MODEL",
                "predict MODEL",
                "run MODEL SURVEY",
                "export MODEL --out OUT",
                "codebook MODEL --out OUT --area 0,0,2,2"
            })
    void aBadModelGetsOneSentenceAndHarmsNoOutput(String line) throws IOException {
        byte[] whole = Files.readAllBytes(model);
        byte[] flipped = whole.clone();
        flipped[whole.length / 2] ^= 1;
        byte[] newer = whole.clone();
        newer[VERSION_AT]++;
        byte[] vast = whole.clone();
        System.arraycopy(HexFormat.of().parseHex("22ffffffff03"), 0, vast, VERSION_AT + 1, 6);
        Path out = Files.writeString(folder.resolve("out"), "precious");
        Map<byte[], String> complaints = Map.of(
                Arrays.copyOf(whole, whole.length / 2),
                "is truncated",
                flipped,
                "its checksum does not match",
                newer,
                "has format version 2, newer than",
                vast,
                "is truncated or damaged",
                "x,y,beam_0\n".getBytes(UTF_8),
                "is not a Beamscout model");
        for (Map.Entry<byte[], String> bad : complaints.entrySet()) {
            Files.write(model, bad.getKey());
            Cli cli = run(line);
            cli.failedWith(1, model.toString(), bad.getValue());
            assertThat(cli.err()).hasLineCount(1);
            assertThat(cli.out()).isEmpty();
        }
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model.pb", "survey.csv", "out");
    }

    @Test
    void aFailedImportHarmsNoOutput() throws IOException {
        Path weights = folder.resolve("weights.safetensors");
        Cli.succeed("export", model, "--out", weights);
        Cli.run("inspect", weights).failedWith(1, "convert it with 'beamscout import'");
        byte[] before = Files.readAllBytes(model);
        Files.write(weights, Arrays.copyOf(Files.readAllBytes(weights), (int) Files.size(weights) - 1));
        Cli.run("import", weights, "--out", model).failedWith(1, "it is truncated");
        assertThat(model).hasBinaryContent(before);
    }

    /** The input is no model, so its own complaint would show if it were read first. */
    @ParameterizedTest
    @ValueSource(strings = {"import SURVEY", "export SURVEY", "codebook SURVEY --area 0,0,2,2"})
    void aBadOutputPathFailsBeforeTheWork(String line) {
        run(line + " --out no-folder/out").failedWith(1, "Cannot write", "there is no folder");
        run(line + " --out .").failedWith(1, "Cannot write .: it is a folder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"import", "export"})
    void noOutputReplacesItsInput(String command) throws IOException {
        byte[] before = Files.readAllBytes(model);
        Cli.run(command, model, "--out", folder.resolve(".").resolve("model.pb"))
                .failedWith(1, "also an input");
        assertThat(model).hasBinaryContent(before);
    }
}
