package io.beamscout.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights from a plain save_file, which writes no metadata. */
class ImportCommandTest extends CommandFixture {
    private Path weights;
    private Path copy;
    private JsonObject scalars;

    @BeforeEach
    void saveWithoutMetadata() throws IOException {
        weights = folder.resolve("weights.safetensors");
        copy = folder.resolve("copy.pb");
        Cli.succeed("export", model, "--out", weights);
        String file = Files.readString(weights, ISO_8859_1);
        String entry = file.substring(file.indexOf("\"__metadata__\""), file.indexOf("\"pairs.0."));
        scalars = JsonParser.parseString(entry.substring(entry.indexOf('{'), entry.length() - 1))
                .getAsJsonObject();
        Files.writeString(weights, file.replace(entry, " ".repeat(entry.length())), ISO_8859_1);
    }

    @Test
    void oneMessageNamesEveryFlagThatIsNeeded() throws IOException {
        Cli refused = Cli.run("import", weights, "--out", copy);
        refused.failedWith(1, "has no array, rsrp_offset_db", "--metadata FILE.json");
        List<Object> line = new ArrayList<>(List.of("import", weights, "--out", copy));
        Pattern.compile("(--[a-z-]+),").matcher(refused.err()).results().forEach(flag -> {
            line.add(flag.group(1));
            line.add(scalars.get(flag.group(1).substring(2).replace('-', '_')).getAsString());
        });
        Cli.succeed(line.toArray());
        ModelData imported = ModelFile.read(copy);
        assertThat(imported.weights())
                .usingRecursiveComparison()
                .isEqualTo(ModelFile.read(model).weights());
        assertThat(imported.mask()).isEqualTo(ModelFile.read(model).mask());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void takesAJsonFileOfStringsOrNumbers(String charset) throws IOException {
        scalars.add("array", JsonParser.parseString("[4, 2]"));
        scalars.addProperty("mask_beta", scalars.get("mask_beta").getAsDouble());
        scalars.add("optimiser", JsonParser.parseString("{\"lr\": 0.001}"));
        Path json = Files.writeString(folder.resolve("config.json"), "\uFEFF" + scalars, Charset.forName(charset));
        Cli.succeed("import", weights, "--out", copy, "--metadata", json);
        assertThat(copy).hasSameBinaryContentAs(model);
        Cli.succeed("import", weights, "--out", copy, "--metadata", json, "--mask-beta", 7);
        assertThat(ModelFile.read(copy).mask().beta()).isEqualTo(7);
    }

    @Test
    void namesWhatIsStillWrong() throws IOException {
        scalars.remove("variance_floor");
        Path json = Files.writeString(folder.resolve("config.json"), scalars.toString());
        Cli.run("import", weights, "--out", copy, "--metadata", json)
                .failedWith(1, "has no variance_floor: give --variance-floor, or");
        Cli.run("import", weights, "--out", json, "--metadata", json).failedWith(1, "also an input");
        Cli.run("import", weights, "--out", copy, "--metadata", survey).failedWith(1, "is not a JSON object");
        assertThat(copy).doesNotExist();
    }
}
