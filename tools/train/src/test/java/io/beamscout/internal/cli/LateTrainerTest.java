package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.survey.Street;
import io.beamscout.internal.survey.SurveyCsv;
import io.beamscout.internal.train.NeedsPyTorch;
import io.beamscout.internal.train.TorchTrainer;
import io.beamscout.internal.weights.ModelFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The train command as a checkout starts it: with no trainer on its class path, and a launcher to ask for one. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LateTrainerTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    @Test
    @NeedsPyTorch
    void trainsOnASurveyThatItReadFromAPipeBeforeItAsked() throws Exception {
        Process train = train("[ \"$*\" = '--class-path train' ] && echo '" + CLASS_PATH + "'");

        Cli cli = ended(train);

        assertThat(cli.exit()).as(cli.err()).isZero();
        assertThat(ModelFile.read(folder.resolve("street.pb")).beams()).isEqualTo(Street.BEAMS);
    }

    @Test
    void aFailedBuildShowsItsReason() throws Exception {
        ended(train("echo 'the disk is full' >&2; exit 1")).failedWith(1, "the disk is full", "was not built");
    }

    @Test
    void aSignalDuringTheBuildEndsTheBuildToo() throws Exception {
        Process train = train("sh -c 'echo building >&2; exec sleep 900'; exit 1");
        try (BufferedReader err = train.errorReader()) {
            assertThat(err.lines().anyMatch("building"::equals)).isTrue();
            List<ProcessHandle> build = train.descendants().toList();
            assertThat(build).hasSize(2);

            train.toHandle().destroy();

            assertThat(train.waitFor()).isEqualTo(143);
            // A process that has ended has no command, even where nobody reaps it.
            while (build.stream().anyMatch(process -> process.info().command().isPresent())) {
                Thread.sleep(20);
            }
        }
    }

    private Process train(String launcherScript) throws Exception {
        Path launcher = Files.writeString(folder.resolve("launcher"), "#!/bin/sh\n" + launcherScript + "\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        Path survey = folder.resolve("street.csv");
        SurveyCsv.write(Street.survey(16, 1), survey);
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:TieredStopAtLevel=1",
                        "-Dbeamscout.launcher=" + launcher,
                        "-cp",
                        withoutTheTrainer(),
                        Main.class.getName(),
                        "train",
                        "/dev/stdin",
                        "--steps=1",
                        "--out=" + folder.resolve("street.pb"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (OutputStream pipe = process.getOutputStream()) {
            Files.copy(survey, pipe);
        }
        return process;
    }

    private static String withoutTheTrainer() throws Exception {
        Path trainer = Path.of(TorchTrainer.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return Arrays.stream(CLASS_PATH.split(":", -1))
                .filter(entry -> !Path.of(entry).equals(trainer) && !entry.contains("/ai/djl/"))
                .collect(Collectors.joining(":"));
    }

    private static Cli ended(Process process) throws IOException, InterruptedException {
        try (BufferedReader err = process.errorReader()) {
            String text = err.readAllAsString();
            return new Cli(process.waitFor(), "", text);
        }
    }
}
