package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every command. */
@Isolated("changes the locale and System.out")
class MainTest extends CommandFixture {
    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void hasHelp(String command) {
        Cli cli = Cli.succeed(command, "--help");
        assertThat(cli.out()).contains("Usage: beamscout " + command).doesNotContain("${", "null", "<");
        assertThat(cli.err()).isEmpty();
    }

    @Test
    void badUsageExitsWithTwo() {
        Cli.run().failedWith(2, "See 'beamscout --help'");
        run("predcit MODEL").failedWith(2, "Did you mean: beamscout predict");
        run("import MODEL").failedWith(2, "--out", "See 'beamscout import --help'");
    }

    @Test
    void badInputExitsWithOneAndShowsItsStackOnlyIfAsked() {
        run("inspect absent.pb").failedWith(1, "beamscout: There is no file absent.pb");
        assertThat(run("inspect absent.pb --stack-trace").err()).contains("\tat ");
        assertThat(run("--stack-trace inspect absent.pb").err()).contains("\tat ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate --samples 5 --out",
                "export MODEL --out",
                "import MODEL --out",
                "codebook MODEL --area 0,0,2,2 --out",
                "train SURVEY --out",
                "evaluate MODEL SURVEY --report",
                "demo --report"
            })
    void aPathThatEndsInASeparatorIsNeverWrittenAsAFile(String line) throws IOException {
        Path path = folder.resolve("new");
        run(line + " " + path + "/").failedWith(1, "Cannot write " + path + File.separator + ": it is a folder");
        assertThat(path).doesNotExist();

        Files.writeString(path, "precious");
        run(line + " " + path + "/").failedWith(2, "names a folder", path + " is a file");
        assertThat(path).hasContent("precious");
    }

    @Test
    void aPathThatEndsInASeparatorIsNeverReadAsAFile() {
        Cli.run("inspect", model + "/").failedWith(2, "names a folder", model + " is a file");
    }

    /** German has decimal commas, Egyptian Arabic its own digits, and Turkish another lower case of I. */
    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "ar-EG", "tr-TR"})
    void outputIsTheSameInEveryLocale(String tag) {
        Locale usual = Locale.getDefault();
        for (String line : Set.of(
                "inspect MODEL",
                "predict MODEL --at 80.5,-12 --measured 3=81.5",
                "predict MODEL --json",
                "run MODEL SURVEY --units DBM",
                "codebook MODEL --out OUT --area 0,0,2.5,2 --cell 1.5")) {
            Cli expected = run(line);
            assertThat(expected.exit()).as(expected.err()).isZero();
            Locale.setDefault(Locale.forLanguageTag(tag));
            try {
                assertThat(run(line)).isEqualTo(expected);
            } finally {
                Locale.setDefault(usual);
            }
        }
    }

    @Test
    void outputThatIsLostIsAFailure() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        StringWriter err = new StringWriter();
        PrintStream usual = System.out;
        System.setOut(new PrintStream(closed));
        try {
            assertThat(Main.run(Main.commandLine().setErr(new PrintWriter(err)), "inspect", model.toString()))
                    .isOne();
        } finally {
            System.setOut(usual);
        }
        assertThat(err.toString()).contains("Standard output is closed or full");
    }

    @Test
    void devicesListsEveryBackendAndChecksThoseThatRun() {
        assertThat(Cli.succeed("devices").out())
                .containsPattern("(?m)^cpu +mean .*: passes$")
                .containsPattern("(?m)^scalar +mean .*: passes$")
                .contains("\nreference ", "\ncuda ", "\ncublas ", "\ntornado ");
    }
}
