package io.beamscout.internal.cli;

import io.beamscout.internal.survey.Example;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a tiny model that has no codebook, and a survey that fits it. */
abstract class CommandFixture {
    static final ModelData MODEL = RandomModel.of(new Shape(4, 2, 2, 1, 4), 2, 1);

    @TempDir
    Path folder;

    Path model;
    Path survey;

    @BeforeEach
    void saveInputs() throws IOException {
        model = folder.resolve("model.pb");
        MODEL.write(model);
        survey = Files.writeString(folder.resolve("survey.csv"), Example.CSV);
    }

    /** Runs a line whose words MODEL, SURVEY and OUT stand for files in the folder. */
    Cli run(String line) {
        Object[] words = Arrays.stream(line.split(" "))
                .map(word -> switch (word) {
                    case "MODEL" -> model;
                    case "SURVEY" -> survey;
                    case "OUT" -> folder.resolve("out");
                    default -> word;
                })
                .toArray();
        return Cli.run(words);
    }
}
