package io.beamscout.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.cli.Cli;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.survey.SurveyCsv;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** This module has no PyTorch, so whatever passes here needs none. */
class TrainLogTest extends LogFixture {
    private Path model;

    @BeforeEach
    void nameModel() {
        model = folder.resolve("road.pb");
    }

    @Test
    void aLogGivesAModelThatTracks() throws IOException {
        Cli cli = train(logOf(road(16, 1)));
        assertThat(cli.out()).contains("640 surveyed sweeps", "--no-routes", "no networks");
        assertThat(cli.err()).doesNotContain("warning");
        Following following = Following.of(ModelFile.read(model), road(200, 2));
        assertThat(following.lossDb()).isBetween(0.0, 0.3);
        assertThat(following.alarmed()).isZero();
        assertThat(Cli.succeed("inspect", model).out())
                .containsPattern("network +none")
                .containsPattern("routes +16, through 640 sweeps 0.100 s apart")
                .containsPattern("noise floor +none")
                .contains("640 reports of the strongest 4 in 16 drives")
                .doesNotContain("mask");
        Path survey = saved(road(1, 3));
        assertThat(Cli.succeed("run", model, survey, "--scheme", "adaptive").err())
                .doesNotContain("warning");
        Cli refused = Cli.run("run", model, survey, "--scheme", "two-stage");
        assertThat(refused.exit()).isNotZero();
        assertThat(refused.err()).contains("need networks, and the model has none");
    }

    @Test
    void noUserAndNoClockEntersAModel() throws IOException {
        Path log = logOf(road(6, 1));
        train(log);
        byte[] plain = Files.readAllBytes(model);
        Instant start = Instant.parse("2026-03-14T23:59:57.123Z");
        String disguised = Files.readAllLines(log).stream()
                .skip(1)
                .map(line -> line.split(",", 3))
                .map(cells -> start.plus(Duration.ofMillis(Math.round(1000 * Double.parseDouble(cells[0])))) + ","
                        + (90_000 - 7 * Integer.parseInt(cells[1])) + "," + cells[2])
                .collect(Collectors.joining("\n", "time,ue,beam,rsrp\n", "\n"));
        train(save(disguised));
        assertThat(model).hasBinaryContent(plain);
    }

    @Test
    void aThinLogIsToldHowMuchMoreItNeeds() throws IOException {
        Cli.run("train", logOf(road(1, 1)), "--beams", BEAMS, "--out", model)
                .failedWith(1, "too thin", "40 reports", "at least 64", "Log 24 more");
        assertThat(model).doesNotExist();
        Path apart = save(Files.readString(logOf(road(1, 0, 10, 1)))
                + Files.readString(logOf(road(1, 20, 30, 1))).replaceAll("(?m)^([\\d.]+),1,", "$1,2,"));
        assertThat(train(apart).err()).contains("is thin: 100%", "1520 more reports, from 38 more drives");
    }

    @Test
    void aSurveyNeedsNoNetworks() throws IOException {
        Path survey = saved(road(6, 1));
        Cli.succeed("train", survey, "--no-networks", "--noise-floor", -105, "--no-routes", "--out", model);
        ModelData trained = ModelFile.read(model);
        assertThat(trained.hasNetworks()).isFalse();
        assertThat(trained.survey().located()).isEqualTo(6 * STEPS);
        assertThat(Cli.succeed("inspect", model).out())
                .containsPattern("routes +none")
                .containsPattern("noise floor +-105.0 dB");

        Cli update = Cli.succeed("train", "--update", model, logOf(road(4, 2)));
        assertThat(update.err()).contains("has no positions");
        assertThat(ModelFile.read(model).survey()).satisfies(stored -> {
            assertThat(stored.sweeps()).isEqualTo(7 * STEPS);
            assertThat(stored.motion().routes().count()).isZero();
            assertThat(stored.noiseFloorDb()).isEqualTo(-105);
            assertThat(stored.spreads().positionM())
                    .isEqualTo(trained.survey().spreads().positionM());
        });
    }

    @Test
    void oldSweepsFadeAndTheModelKeepsItsSize() throws IOException {
        train(logOf(road(8, 0, 12, 1)));
        ModelData updated = ModelFile.read(model);
        int room = 8 * STEPS;
        long old = room;
        for (int day = 2; day <= 4; day++) {
            updated = Update.of(updated, read(logOf(road(12, 19, 31, day))), 0.5, true, room, done -> {})
                    .model();
            Survey stored = Unpacking.unpack(updated.survey(), 0.1);
            assertThat(stored.rows()).isEqualTo(room);
            long left = Arrays.stream(stored.sweepsDb())
                    .filter(sweepDb -> Survey.bestBeam(sweepDb) < 16)
                    .count();
            assertThat(left).isLessThanOrEqualTo(old);
            old = left;
            if (day == 2) {
                assertThat(left).isEqualTo(room / 2);
            }
        }
        assertThat(old).isLessThan(room / 2);
        assertThat(Following.of(updated, road(5, 19, 31, 9)).lossDb()).isBetween(0.0, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"0, 400", "0.1, 360", "0.5, 280", "1, 0"})
    void anUpdateDropsNoMoreThanItAddsUnlessItDropsAll(double fade, int kept) throws IOException {
        train(logOf(road(10, 1)));
        byte[] before = Files.readAllBytes(model);
        Path next = folder.resolve("next.pb");
        assertThat(Cli.succeed("train", "--update", model, saved(road(3, 2)), "--fade", fade, "--out", next)
                        .out())
                .contains("Added 120 sweeps", "kept " + kept + " of 400");
        assertThat(ModelFile.read(next).survey().motion().routes().sweeps()).hasSize(120 + kept);
        assertThat(model).hasBinaryContent(before);
    }

    @Test
    void aRefusedUpdateLeavesTheModel() throws IOException {
        Path log = logOf(road(4, 1));
        train(log);
        byte[] before = Files.readAllBytes(model);
        Cli.run("train", "--update", model, logOf(road(1, 1))).failedWith(1, "too thin");
        Cli.run("train", "--update", model, save(Files.readString(log).replace("-", "")), "--units", "dbm")
                .failedWith(1, "check --units and --codes");
        assertThat(model).hasBinaryContent(before);
        RandomModel.of(new Shape(BEAMS, 1, 1, 1, 1), 1, 1).write(model);
        Cli.run("train", "--update", model, log).failedWith(1, "holds no survey");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --steps 10                  | only with --networks
            --no-survey                 | only with --networks
            --networks --no-networks    | excludes
            --fade 0.2                  | is for --update
            --update x --array 8x4      | excludes --array
            --update x --fade 2         | from 0 to 1
            --noise-floor loud          | -110
            --array 16x8                | differ
            """)
    void flagsThatDoNotFitAreRefused(String flags, String message) throws IOException {
        Stream<Object> usual = Stream.of("train", logOf(road(2, 1)), "--beams", BEAMS, "--out", model);
        Cli.run(Stream.concat(usual, Stream.of(flags.split(" "))).toArray()).failedWith(2, message);
    }

    private Cli train(Path log) {
        return Cli.succeed("train", log, "--beams", BEAMS, "--out", model);
    }

    private Path saved(Survey survey) throws IOException {
        Path file = Files.createTempFile(folder, "survey", ".csv");
        SurveyCsv.write(survey, file);
        return file;
    }
}
