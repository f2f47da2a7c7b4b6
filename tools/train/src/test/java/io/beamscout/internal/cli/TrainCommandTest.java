package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyCsv;
import io.beamscout.internal.train.NeedsPyTorch;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Site;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainCommandTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    private Path survey;
    private Path model;

    @BeforeEach
    void writeSurvey() throws IOException {
        survey = folder.resolve("street.csv");
        model = folder.resolve("street.pb");
        SurveyCsv.write(Street.survey(200, 1), survey);
    }

    @Test
    @NeedsPyTorch
    void writesAModelThatEvaluateCanUse() throws IOException {
        Cli cli = Cli.succeed("train", survey, "--out", model, "--steps", 60);
        assertThat(cli.err()).contains("24x1 array", "176 sweeps to learn from and 24 to validate on");
        assertThat(cli.out()).contains("Mask: alpha", "Validation: top-1", "Wrote " + model);
        assertThat(ModelFile.read(model).hasCodebook()).isTrue();
        double top1 = Cli.succeed("evaluate", model, survey, "--json")
                .json()
                .getAsJsonObject("schemes")
                .getAsJsonObject("iterative")
                .get("top1")
                .getAsDouble();
        assertThat(top1).isGreaterThan(0.85);
    }

    @Test
    @NeedsPyTorch
    void aCompactModelHasFourChannelsAndOneBlockAndStillFindsTheBeams() throws IOException {
        Cli.succeed("train", survey, "--out", model, "--size", "compact", "--steps", 150, "--no-survey");
        ModelData compact = ModelFile.read(model);
        assertThat(compact.shape()).isEqualTo(new Shape(24, 1, 4, 1, 96));
        assertThat(compact.mask().hasMargin()).isTrue();
        Survey unseen = Street.survey(100, 2);
        int hits = 0;
        try (BeamEngine engine = BeamEngine.builder(compact).warmUp(false).open()) {
            BeamSearch search = engine.newSearch(Scheme.iterative());
            for (int row = 0; row < unseen.rows(); row++) {
                unseen.replay(search, row);
                float[] sweepDb = unseen.sweepsDb()[row];
                hits += sweepDb[search.bestBeam()] == sweepDb[Survey.bestBeam(sweepDb)] ? 1 : 0;
            }
        }
        assertThat(hits).isGreaterThan(85);
    }

    @Test
    @NeedsPyTorch
    void aLogTrainsNetworksOnRequest() throws IOException {
        Path groups = Files.writeString(folder.resolve("groups.csv"), "group\n" + "1\n2\n3\n4\n".repeat(50));
        Path log = folder.resolve("log.csv");
        Cli.succeed("log", survey, "--groups", groups, "--out", log);
        Cli cli = Cli.succeed("train", log, "--beams", Street.BEAMS, "--networks", "--steps", 20, "--out", model);
        assertThat(cli.out()).contains("filled from reports");
        assertThat(ModelFile.read(model).hasNetworks()).isTrue();
        assertThat(Cli.succeed("run", model, survey, "--scheme", "two-stage", "--json")
                        .out())
                .hasLineCount(200);
    }

    @Test
    @NeedsPyTorch
    void aSeedGivesTheSameBytesAgain() throws IOException {
        byte[] first = trainPerRound(5);
        assertThat(trainPerRound(5)).isEqualTo(first);
        ModelData five = ModelFile.read(model);
        trainPerRound(6);
        assertThat(cls(ModelFile.read(model), 0)).isNotEqualTo(cls(five, 0));
        assertThat(five.shape().array()).isEqualTo("6x4");
        assertThat(five.weights().pairs()).hasSize(9);
        assertThat(cls(five, 3)).isNotEqualTo(cls(five, 0));
    }

    @Test
    @NeedsPyTorch
    void storesTheOriginAndTheUnits() throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("lat,lon,beam_0,beam_1,beam_2,beam_3,beam_4,beam_5,beam_6,beam_7"));
        for (int row = 0; row < 10; row++) {
            lines.add("33.4201" + row + ",-111.9301,0.1,0.2,0.3,0.4,0.3,0.2,0.1,0.1" + row);
        }
        Files.write(survey, lines);
        Cli.succeed("train", survey, "--out", model, "--steps", 1, "--units", "linear", "--origin", "33.42,-111.93");
        Site site = ModelFile.read(model).site();
        assertThat(site.units()).isEqualTo(Site.Units.LINEAR);
        assertThat(site.origin()).isEqualTo(new Site.Origin(33.42, -111.93));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @NeedsPyTorch
    void storesTheSurveyAndSaysSoUnlessToldNotTo(boolean noSurvey) throws IOException {
        SurveyCsv.write(Street.survey(16, 1), survey);

        Cli cli = Cli.succeed("train", survey, "--out", model, "--steps=1", noSurvey ? "--no-survey" : "--seed=1");

        assertThat(ModelFile.read(model).hasSurvey()).isNotEqualTo(noSurvey);
        assertThat(cli.out().contains("holds 16 surveyed sweeps")).isNotEqualTo(noSurvey);
    }

    @Test
    void mistakesFailBeforeTheWork() throws IOException {
        Cli.run("train", folder.resolve("absent.csv"), "--out", folder.resolve("no/model.pb"))
                .failedWith(1, "there is no folder");
        Cli.run("train", survey, "--out", survey).failedWith(1, "also an input");
        Path groups = Files.writeString(folder.resolve("groups.txt"), "1\n".repeat(200));
        Cli.run("train", survey, "--groups", groups, "--out", groups).failedWith(1, "also an input");
        Cli.run("train", survey, "--out", model, "--array", "16x8").failedWith(1, "128", "24", "--array");
        Cli.run("train", survey, "--out", model, "--array", "wide").failedWith(2, "like 16x8");
        Cli.run("train", survey, "--out", model, "--steps", 0).failedWith(2, "--steps");
        assertThat(model).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @NeedsPyTorch
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGTERM")
    void aSignalKeepsTheBestSoFarAndSparesAnOlderModel(boolean hasOlder) throws Exception {
        if (hasOlder) {
            RandomModel.of(Shape.paper(4, 2), 1, 1).write(model);
        }
        Process process = launch(CLASS_PATH, "train", survey, "--out", model, "--steps", 1_000_000);
        try (BufferedReader err = process.errorReader()) {
            assertThat(err.lines().anyMatch(line -> line.startsWith("Training:")))
                    .isTrue();
            process.toHandle().destroy();
            Path rescued = hasOlder ? folder.resolve("street.interrupted.pb") : model;
            assertThat(err.lines().collect(Collectors.joining("\n"))).contains("Interrupted", rescued.toString());
            assertThat(process.waitFor()).isEqualTo(143);
            assertThat(ModelFile.read(rescued).beams()).isEqualTo(Street.BEAMS);
            assertThat(ModelFile.read(model).beams()).isEqualTo(hasOlder ? 8 : Street.BEAMS);
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void withoutNativesTrainSaysWhyAndOtherCommandsWork() throws Exception {
        String classPath = Arrays.stream(CLASS_PATH.split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("pytorch-native"))
                .collect(Collectors.joining(File.pathSeparator));
        Process train = launch(classPath, "train", survey, "--out", model);
        try (BufferedReader err = train.errorReader()) {
            new Cli(train.waitFor(), "", err.readAllAsString()).failedWith(1, "this build has none for");
        }
        RandomModel.of(Shape.paper(4, 2), 1, 1).write(model);
        assertThat(launch(classPath, "predict", model, "--at", "1,2").waitFor()).isZero();
    }

    private byte[] trainPerRound(int seed) throws IOException {
        Cli.succeed("train", survey, "--out", model, "--array", "6x4", "--steps", 8, "--per-round", "--seed", seed);
        return Files.readAllBytes(model);
    }

    private static float[] cls(ModelData trained, int pair) {
        return trained.weights().pairs().get(pair).mean().tensor("cls");
    }

    private static Process launch(String classPath, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
