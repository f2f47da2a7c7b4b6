package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two commands that write a report log. */
class LogCommandTest {
    private static final String DRIVES = """
            x,y,beam_0,beam_1,beam_2,beam_3,group
            10,1,-80.5,-70.2,-73.1,-120,5
            11,2,-80,-75,-71,-90,5
            20.5,3,-60,-99,-98,-61,6
            """;

    @TempDir
    Path folder;

    private Path survey(String text) throws IOException {
        return Files.writeString(folder.resolve("survey.csv"), text);
    }

    private Path log() {
        return folder.resolve("log.csv");
    }

    @Test
    void usersAreInterleavedAndPowersAreWhatTheirCodesStandFor() throws IOException {
        Cli cli = Cli.succeed("log", survey(DRIVES), "--out", log(), "--reported=3");
        assertThat(log()).hasContent("""
                time,ue,beam,rsrp
                0,5,1,-71
                0,5,2,-73
                0,5,0,-81
                0,6,0,-60
                0,6,3,-60
                0,6,2,-90
                0.1,5,2,-71
                0.1,5,1,-75
                0.1,5,0,-79
                """);
        assertThat(cli.err()).contains("3 reports of 2 users, in 9 rows", "--beams 4");
    }

    @Test
    void heldOutDrivesStayOutAndPositionsComeWhenAsked() throws IOException {
        Cli.succeed("log", survey(DRIVES), "--out", log(), "--reported=1", "--hold-out=5", "--with-positions");
        assertThat(log()).hasContent("time,ue,beam,rsrp,x,y\n0,6,0,-60,20.5,3\n");
    }

    @Test
    void aReceiversOwnUnitsAreKept() throws IOException {
        Path survey = survey("x,y,beam_0,beam_1,beam_2,beam_3,group\n10,1,-3.5,-8,-20,-21,1\n11,1,-9,-2,-20,-21,1\n");
        Cli cli = Cli.succeed("log", survey, "--out", log(), "--reported=2");
        assertThat(log()).hasContent("time,ue,beam,rsrp\n0,1,0,-4\n0,1,1,-8\n0.1,1,1,-2\n0.1,1,0,-8\n");
        assertThat(cli.err()).contains("shifted back");
    }

    @Test
    void whatCannotBeALogIsRefusedAndNothingIsWritten() throws IOException {
        Cli.run("log", survey("x,y,beam_0,beam_1,beam_2,beam_3\n10,1,-70,-80,-85,-90\n"), "--out", log())
                .failedWith(1, "--groups");
        Cli.run("log", survey(DRIVES.replace("group", "group,time").replaceAll("([56])\n", "$1,2\n")), "--out", log())
                .failedWith(1, "two sweeps at 2 s");
        Path survey = survey(DRIVES);
        Cli.run("log", survey, "--out", log(), "--reported=9").failedWith(1, "--reported must be from 1 to 8");
        Cli.run("log", survey, "--out", survey).failedWith(1, "also an input");
        assertThat(survey).hasContent(DRIVES);
        assertThat(log()).doesNotExist();
    }

    @Test
    void theSimulatedLogIsThatOfTheSimulatedDrivesInOrderOfTime() throws IOException {
        Path survey = folder.resolve("survey.csv");
        Path turned = folder.resolve("turned.csv");
        Cli.succeed("simulate", "--drives=8", "--array=4x2", "--out", survey, "--log", log());
        Cli.succeed("log", survey, "--out", turned);
        List<String> lines = Files.readAllLines(log());
        assertThat(lines.getFirst()).isEqualTo("time,ue,beam,rsrp");
        assertThat(reportsOfEachUser(lines)).hasSize(8).isEqualTo(reportsOfEachUser(Files.readAllLines(turned)));
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> Double.valueOf(line.split(",", 2)[0]))
                        .toList())
                .isSorted();
        assertThat(lines.stream().filter(line -> line.startsWith("2.3,")).map(line -> line.split(",", 3)[1]))
                .containsOnly("1", "2", "3");

        Cli.succeed("simulate", "--drives=8", "--array=4x2", "--log", "--out", turned);
        assertThat(turned).hasSameTextualContentAs(log());
        assertThat(folder.resolve("turned.csv.truth")).doesNotExist();
    }

    @Test
    void aLogAndItsSurveyCannotShareAFile() {
        Cli.run("simulate", "--drives=1", "--out", log(), "--log", log()).failedWith(2, "would both write");
        assertThat(folder).isEmptyDirectory();
    }

    private static Map<String, List<String>> reportsOfEachUser(List<String> lines) {
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", 3))
                .collect(Collectors.groupingBy(
                        cells -> cells[1], Collectors.mapping(cells -> cells[2], Collectors.toList())));
    }
}
