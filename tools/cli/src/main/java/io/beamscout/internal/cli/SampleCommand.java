package io.beamscout.internal.cli;

import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.simulate.LogWriter;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.SurveyCsv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sample",
        description =
                "Write the shipped model, with a small survey, a few drives and a report log that it has not seen.")
final class SampleCommand implements Callable<Integer> {
    private static final int USERS = 300;
    private static final int DRIVES = 10;
    private static final int LOGGED_DRIVES = 40;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder, which is made if need be. Files of the same names are replaced.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        Path folder = Outputs.makeFolder(out);
        Path model = folder.resolve("city.pb");
        Path survey = folder.resolve("unseen.csv");
        Path drives = folder.resolve("drives.csv");
        Path log = folder.resolve("log.csv");
        for (Path file : List.of(model, survey, TruthFile.beside(survey), drives, TruthFile.beside(drives), log)) {
            Outputs.check(file);
        }

        Shipped.copyModel(model);
        say("Wrote " + model + ", the model of the simulated city.");
        write(Shipped.unseenUsers(USERS), survey, USERS + " users");
        write(Shipped.unseenDrives(DRIVES).simulate(), drives, DRIVES + " drives");
        LogWriter.write(
                log,
                false,
                writer -> Shipped.loggedDrives(LOGGED_DRIVES).log(writer, Handset.USUALLY_REPORTED, done -> {}));
        say("Wrote " + log + ", a base station's report log of " + LOGGED_DRIVES + " other drives.");
        return 0;
    }

    private void write(Simulation simulation, Path file, String what) throws IOException {
        Path truth = TruthFile.beside(file);
        SurveyCsv.write(simulation.survey(), file);
        TruthFile.write(simulation, truth);
        say("Wrote " + file + ", " + what + " that it has not seen.");
        say("Wrote " + truth + ", their channels, which evaluate scores against.");
    }

    private void say(String line) {
        command.commandLine().getOut().println(line);
    }
}
