package io.beamscout.internal.cli;

import io.beamscout.internal.demo.Shipped;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.survey.SurveyCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sample",
        description = "Write the shipped model, city.pb, and unseen.csv, a small survey of users that it has not seen.")
final class SampleCommand implements Callable<Integer> {
    private static final int USERS = 300;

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
        Path truth = TruthFile.beside(survey);
        for (Path file : List.of(model, survey, truth)) {
            Outputs.check(file);
        }

        Shipped.model().write(model);
        Simulation unseen = Shipped.unseenUsers(USERS);
        SurveyCsv.write(unseen.survey(), survey);
        TruthFile.write(unseen, truth);

        PrintWriter report = command.commandLine().getOut();
        report.println("Wrote " + model + ", the model of the simulated city.");
        report.println("Wrote " + survey + ", " + USERS + " users that it has not seen.");
        report.println("Wrote " + truth + ", their channels, which evaluate scores against.");
        return 0;
    }
}
