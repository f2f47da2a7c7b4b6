package io.beamscout.internal.cli;

import io.beamscout.internal.simulate.Building;
import io.beamscout.internal.simulate.City;
import io.beamscout.internal.simulate.Clutter;
import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Defaults;
import io.beamscout.internal.simulate.PathList;
import io.beamscout.internal.simulate.PathListReader;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.simulate.Scene;
import io.beamscout.internal.simulate.Simulation;
import io.beamscout.internal.simulate.Station;
import io.beamscout.internal.simulate.TruthFile;
import io.beamscout.internal.survey.SurveyCsv;
import io.beamscout.internal.weights.Require;
import io.beamscout.internal.weights.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "simulate",
        description = {
            "Make a survey of a simulated city, or of a ray tracer's paths.",
            "The city is a simplified model: it is neither 3GPP 38.901 nor the paper's own scene."
        },
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class SimulateCommand implements Callable<Integer> {
    private static final int PAPER_SAMPLES = 60_000;
    private static final int MAX_SAMPLES = 10_000_000;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "SURVEY.csv",
            description = "The survey. Its channels go to SURVEY.csv.truth, for evaluate.")
    private Path out;

    @Option(
            names = "--paths",
            paramLabel = "PATHS.csv",
            description =
                    "A ray tracer's paths, in place of the city: user, x, y, power_dbm, phase_deg, azimuth_deg, elevation_deg.")
    private @Nullable Path paths;

    @Option(names = "--samples", paramLabel = "N", description = "Users: 60000 of the city, or all of a path list.")
    private @Nullable Integer samples;

    @Option(names = "--seed", paramLabel = "S", description = "Draws the users and the noise, not the buildings.")
    private long seed = 1;

    @Option(names = "--array", paramLabel = "HxV", description = "Antennas across and down.")
    private String array = Defaults.ARRAY.array();

    @Option(names = "--turn", paramLabel = "DEGREES", description = "Turn the array from east toward north.")
    private double turnDeg = Defaults.STATION.turnDeg();

    @Option(names = "--noiseless", description = "No noise, rounding, clipping or position error.")
    private boolean noiseless;

    @ArgGroup(exclusive = false, heading = "%nThe measurement:%n")
    private ReceiverFlags receiverFlags = new ReceiverFlags();

    @ArgGroup(exclusive = false, heading = "%nThe city:%n")
    private CityFlags cityFlags = new CityFlags();

    static final class ReceiverFlags {
        @Option(names = "--bandwidth", paramLabel = "MHZ", description = "Sets the thermal noise, at -174 dBm/Hz.")
        private double bandwidthMhz = Defaults.BANDWIDTH_MHZ;

        @Option(names = "--noise", paramLabel = "DBM", description = "The noise power, in place of thermal noise.")
        private @Nullable Double noiseDbm;

        @Option(names = "--step", paramLabel = "DB", description = "The feedback's resolution; 0 for none.")
        private double stepDb = Defaults.RECEIVER.stepDb();

        @Option(names = "--range", paramLabel = "LEAST,MOST", description = "The powers a report can hold, in dBm.")
        private String range = Defaults.RECEIVER.leastDbm() + "," + Defaults.RECEIVER.mostDbm();

        @Option(names = "--position-error", paramLabel = "M", description = "The standard deviation on each axis.")
        private double positionErrorM = Defaults.RECEIVER.positionErrorM();
    }

    static final class CityFlags {
        @Option(names = "--city-seed", paramLabel = "S", description = "Draws the buildings.")
        private long seed = Defaults.CITY_SEED;

        @Option(names = "--size", paramLabel = "EAST,ACROSS", description = "In metres.")
        private String size = Defaults.LENGTH_M + "," + Defaults.WIDTH_M;

        @Option(
                names = "--building",
                paramLabel = "WEST,SOUTH,EAST,NORTH,HEIGHT",
                description = "Add a building, in metres from the base station. May be repeated.")
        private @Nullable List<String> buildings;

        @Option(names = "--height", paramLabel = "M", description = "The base station's height.")
        private double heightM = Defaults.STATION.heightM();

        @Option(names = "--frequency", paramLabel = "GHZ", description = "The carrier.")
        private double frequencyGhz = Defaults.STATION.frequencyGhz();

        @Option(names = "--power", paramLabel = "DBM", description = "The whole array's transmit power.")
        private double powerDbm = Defaults.STATION.powerDbm();

        @Option(names = "--max-loss", paramLabel = "DB", description = "Ground with more path loss has no users.")
        private double maxLossDb = Defaults.MAX_LOSS_DB;

        @Option(names = "--blockage", paramLabel = "SHARE", description = "The chance that a path is blocked.")
        private double blockage = Defaults.CLUTTER.blockage();

        @Option(names = "--clusters", paramLabel = "N", description = "Random clusters of rays for each user.")
        private int clusters = Defaults.CLUTTER.clusters();
    }

    @Override
    public Integer call() throws IOException {
        Shape shape = Shape.paper(array);
        Receiver receiver = receiver();
        int users = Require.within("--samples", samples == null ? PAPER_SAMPLES : samples, 1, MAX_SAMPLES);
        Outputs.check(out, paths);
        if (Files.isRegularFile(out) || !Files.exists(out)) {
            Outputs.check(TruthFile.beside(out), paths);
        }
        if (paths == null) {
            simulateCity(users, shape, receiver);
        } else {
            refuse(CityFlags.class, "--paths");
            simulatePaths(paths, users, shape, receiver);
        }
        return 0;
    }

    private void simulatePaths(Path file, int users, Shape shape, Receiver receiver) throws IOException {
        PathList list = PathListReader.read(file, turnDeg, this::warn);
        if (samples != null && samples > list.users()) {
            warn(file + " has only " + list.users() + " users");
        }
        write(Simulation.run(
                list, samples == null ? list.users() : Math.min(users, list.users()), shape, receiver, seed));
    }

    private void simulateCity(int users, Shape shape, Receiver receiver) throws IOException {
        Scene scene = scene();
        write(Simulation.run(scene, users, shape, receiver, seed));
        Scene.Census census = scene.census();
        say(
                "%.0f%% of users have no line of sight; %.0f%% of the ground outdoors is out of reach.",
                100 * census.hidden(), 100 * census.outOfReach());
    }

    private Receiver receiver() {
        if (noiseless) {
            refuse(ReceiverFlags.class, "--noiseless");
            return Receiver.PERFECT;
        }
        ReceiverFlags flags = receiverFlags;
        double noiseDbm = flags.noiseDbm == null
                ? Receiver.thermalNoiseDbm(flags.bandwidthMhz)
                : Require.within("--noise", flags.noiseDbm, -300, 100);
        double[] range = numbers("--range", flags.range);
        return new Receiver(Decibels.toLinear(noiseDbm), flags.stepDb, range[0], range[1], flags.positionErrorM);
    }

    private Scene scene() {
        CityFlags flags = cityFlags;
        List<Building> added = new ArrayList<>();
        for (String building : flags.buildings == null ? List.<String>of() : flags.buildings) {
            double[] box = numbers("--building", building);
            added.add(new Building(box[0], box[1], box[2], box[3], box[4]));
        }
        double[] size = numbers("--size", flags.size);
        return new Scene(
                City.generate(size[0], size[1], flags.seed).with(added),
                new Station(flags.heightM, turnDeg, flags.frequencyGhz, flags.powerDbm),
                new Clutter(flags.blockage, flags.clusters),
                flags.maxLossDb);
    }

    private void write(Simulation simulation) throws IOException {
        SurveyCsv.write(simulation.survey(), out);
        say("Wrote %d users to %s.", simulation.survey().rows(), out);
        simulation.doubts().forEach(this::warn);
        // A pipe has nothing beside it.
        if (Files.isRegularFile(out)) {
            TruthFile.write(simulation, TruthFile.beside(out));
        }
    }

    /** A flag that would do nothing is more likely a mistake than a wish. */
    private void refuse(Class<?> group, String because) {
        for (var option : command.commandLine().getParseResult().matchedOptions()) {
            if (option.group() != null && option.group().typeInfo().getType() == group) {
                throw new ParameterException(
                        command.commandLine(), option.longestName() + " cannot go with " + because);
            }
        }
    }

    /** Parses as many numbers as the flag's label names. */
    private double[] numbers(String flag, String text) {
        try {
            return Converters.numbers(text, command.findOption(flag).paramLabel());
        } catch (TypeConversionException e) {
            throw new ParameterException(command.commandLine(), flag + " " + e.getMessage(), e);
        }
    }

    private void warn(String warning) {
        say("warning: %s", warning);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, Object... values) {
        command.commandLine().getErr().println(String.format(Locale.ROOT, format, values));
    }
}
