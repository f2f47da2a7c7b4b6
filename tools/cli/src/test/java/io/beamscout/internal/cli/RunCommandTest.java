package io.beamscout.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamscout.internal.conformance.Case;
import io.beamscout.internal.survey.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest extends CommandFixture {
    @Test
    void printsTheConformanceDecisions() throws IOException {
        Case example = Case.all().getFirst();
        example.model().write(model);
        List<Case.Decided> users = example.answers().decisions();
        Files.writeString(
                survey,
                Example.lines(users.stream()
                        .map(user -> DoubleStream.concat(Arrays.stream(user.at()), Arrays.stream(user.sweepDb()))
                                .toArray())
                        .toArray(double[][]::new)));

        Cli iterative = run("run MODEL SURVEY --scheme iterative --json");
        assertThat(iterative.out().lines())
                .isNotEmpty()
                .isEqualTo(json(users.stream().map(Case.Decided::iterative)));
        assertThat(iterative.err()).doesNotContain("codebook");
        Cli twoStage = run("run MODEL SURVEY --scheme two-stage --json");
        assertThat(twoStage.out().lines()).isEqualTo(json(users.stream().map(Case.Decided::twoStage)));
        assertThat(twoStage.err()).contains("no codebook, so the first stage is worked out at each user's position");
    }

    @Test
    void aUserInOutageKeepsALine() throws IOException {
        List<String> clean = run("run MODEL SURVEY --json").out().lines().toList();
        String outage = "90,0" + ",nan".repeat(Example.BEAMS) + "\n";
        Files.writeString(survey, Example.HEADER + outage + Example.lines(Example.WHOLE) + outage);
        List<String> lines = run("run MODEL SURVEY --json").out().lines().toList();
        assertThat(lines).hasSize(Example.ROWS + 2).containsSequence(clean);
        assertThat(List.of(lines.getFirst(), lines.getLast())).containsOnly("{\"probes\":[],\"beam\":null}");
        assertThat(run("run MODEL SURVEY").out()).contains("user 0: in outage", "user 13: in outage");
    }

    @Test
    void beamsCountFromZeroWhateverTheFileDoes() throws IOException {
        Files.writeString(
                survey, "Beam 1,Beam 2,Beam 3,Beam 4,Beam 5,Beam 6,Beam 7,Beam 8\n-90,-91,-70,-93,-94,-95,-96,-97\n");
        Cli cli = run("run MODEL SURVEY");
        assertThat(cli.out()).contains("Users and beams count from 0.", "user 0: beam 2 after probing");
        assertThat(cli.err()).contains("its beam 1 is beam 0 here", "has no positions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --scheme greedy               | 2 | no scheme 'greedy'
            --probes 8                    | 2 | --probes is written like 3,5
            --mask 3                      | 2 | --mask '3' is not written like
            --hysteresis 1                | 2 | needs --scheme track
            --scheme track --probes 17    | 2 | the tracker's probes must be
            --scheme track                | 1 | need a stored survey
            --reports exact --reported 2  | 2 | --reported is for --reports 5g
            --reports 5g --probes 3,17    | 2 | at most 16 probes
            --units watts                 | 2 | --units
            --metres --origin 33,-111     | 2 | excludes --metres
            --scheme iterative --probes 9 | 1 | 9 probes, but the model has only 8 beams
            --positions absent.csv        | 1 | There is no file absent.csv
            """)
    void namesAMistakeBeforeAnyOutput(String flags, int exit, String message) {
        Cli cli = run("run MODEL SURVEY " + flags);
        cli.failedWith(exit, message);
        assertThat(cli.out()).isEmpty();
    }

    private static List<String> json(Stream<Case.Decision> decisions) {
        return decisions
                .map(decision -> "{\"probes\":" + decision.probes().toString().replace(" ", "") + ",\"beam\":"
                        + decision.beam() + "}")
                .toList();
    }
}
