package io.beamscout.internal.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Replay a survey through one scheme, and print each user's probes and beam.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class RunCommand implements Callable<Integer> {
    private static final Gson GSON = new GsonBuilder().serializeNulls().create();

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "MODEL.pb", description = "The model.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "SURVEY",
            description = "The users' sweeps: CSV, .npy, .npz, .mat or a DeepSense index.")
    private Path surveyFile;

    @Mixin
    private SchemeOptions schemeOptions;

    @Option(names = "--json", description = "Print a JSON object on a line for each user.")
    private boolean json;

    @Mixin
    private SurveyOptions surveyOptions;

    @Mixin
    private EngineOptions engineOptions;

    private int printed;

    /** A user in outage has no probes and no beam, but keeps a line, so that lines match the file's rows. */
    private record Decision(List<Integer> probes, @Nullable Integer beam) {}

    @Override
    public Integer call() throws IOException {
        Scheme scheme = schemeOptions.scheme();
        ModelData model = ModelFile.read(modelFile);
        Survey survey = surveyOptions.forModel(surveyFile, model);
        PrintWriter err = command.commandLine().getErr();
        if (!model.hasCodebook() && scheme.name().equals(Scheme.twoStage().name())) {
            err.println("The model has no codebook, so the first stage is worked out at each user's position.");
        }
        try (BeamEngine engine = engineOptions.open(model, scheme, 1)) {
            BeamSearch search = engine.newSearch(scheme);
            if (!json) {
                command.commandLine()
                        .getOut()
                        .println(scheme + " on backend " + engine.description() + ". Users and beams count from 0.");
            }
            int offMap = replayAll(search, survey);
            if (offMap > 0) {
                err.println("warning: " + offMap + " of " + survey.rows()
                        + " users are off the model's map, and were served from its nearest cell.");
            }
        }
        return 0;
    }

    /** Returns the number of users who were off the map. */
    private int replayAll(BeamSearch search, Survey survey) throws IOException {
        int offMap = 0;
        for (int row = 0; row < survey.rows(); row++) {
            printOutages(survey.droppedBefore(row));
            print(replay(search, survey, row));
            offMap += search.isOffMap() ? 1 : 0;
        }
        printOutages(survey.droppedBefore(survey.rows()));
        return offMap;
    }

    private static Decision replay(BeamSearch search, Survey survey, int row) {
        survey.start(search, row);
        List<Integer> probes = new ArrayList<>();
        for (; !search.isDone(); search.advance()) {
            for (int i = 0; i < search.probeCount(); i++) {
                int beam = search.probe(i);
                probes.add(beam);
                search.report(beam, survey.sweepsDb()[row][beam]);
            }
        }
        return new Decision(probes, search.bestBeam());
    }

    private void printOutages(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            print(new Decision(List.of(), null));
        }
    }

    private void print(Decision decision) throws IOException {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(GSON.toJson(decision));
        } else if (decision.beam == null) {
            out.println("user " + printed + ": in outage");
        } else {
            out.println("user " + printed + ": beam " + decision.beam + " after probing " + decision.probes);
        }
        printed++;
        Outputs.checkPrinted(out);
    }
}
