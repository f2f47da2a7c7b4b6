package io.beamscout.internal.cli;

import io.beamscout.internal.simulate.Building;
import io.beamscout.internal.simulate.City;
import io.beamscout.internal.simulate.Clutter;
import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Defaults;
import io.beamscout.internal.simulate.Drives;
import io.beamscout.internal.simulate.LogWriter;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "simulate",
        description = {
            "Make a survey or a report log of a simulated city, or a survey of a ray tracer's paths.",
            "The city is a simplified model: it is neither 3GPP 38.901 nor the paper's own scene."
        },
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true)
final class SimulateCommand implements Callable<Integer> {
    private static final int PAPER_SAMPLES = 60_000;
    private static final int MAX_SAMPLES = 10_000_000;
    private static final int DRIVES_IN_A_LOG = 500;
    private static final int DRIVES_TO_DOUBT = 30;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--out",
            paramLabel = "SURVEY.csv",
            description = "The survey. Its channels go to SURVEY.csv.truth, for evaluate.")
    private @Nullable Path out;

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

    @ArgGroup(exclusive = false, heading = "%nUsers who move:%n")
    private DriveFlags driveFlags = new DriveFlags();

    @Mixin
    private LogOptions logOptions;

    @ArgGroup(exclusive = false, heading = "%nThe measurement:%n")
    private ReceiverFlags receiverFlags = new ReceiverFlags();

    @ArgGroup(exclusive = false, heading = "%nThe city:%n")
    private CityFlags cityFlags = new CityFlags();

    static final class DriveFlags {
        @Option(
                names = "--drives",
                paramLabel = "N",
                description = "Users who walk and drive along the streets, in place of --samples. 500 for a log.")
        private @Nullable Integer count;

        @Option(names = "--interval", paramLabel = "SECONDS", description = "The time between a user's sweeps.")
        private double intervalS = Defaults.INTERVAL_S;

        @Option(
                names = "--duration",
                paramLabel = "SECONDS",
                description = "The longest drive. One that leaves coverage ends there.")
        private double durationS = Defaults.DURATION_S;

        @Option(
                names = "--log",
                arity = "0..1",
                paramLabel = "LOG.csv",
                description = "Write the drives as a base station's report log: to this file, or else to --out.")
        private @Nullable String log;
    }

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
        String log = driveFlags.log;
        if (log == null) {
            need("--log", "--reported", "--with-positions");
        }
        if (paths != null) {
            refuse(CityFlags.class, "--paths");
            refuse(DriveFlags.class, "--paths");
            simulatePaths(paths, users, shape, receiver, checkedSurveyFile());
        } else if (log != null) {
            simulateLog(log, drives(shape, receiver));
        } else if (driveFlags.count != null) {
            simulateDrives(drives(shape, receiver), checkedSurveyFile());
        } else {
            need("--drives or --log", "--interval", "--duration");
            simulateCity(users, shape, receiver, checkedSurveyFile());
        }
        return 0;
    }

    private Path requiredOut() {
        if (out == null) {
            throw new ParameterException(command.commandLine(), "Missing required option: '--out=SURVEY.csv'");
        }
        return out;
    }

    private Path checkedSurveyFile() throws IOException {
        Path file = requiredOut();
        Outputs.check(file, paths);
        if (Files.isRegularFile(file) || !Files.exists(file)) {
            Outputs.check(TruthFile.beside(file), paths);
        }
        return file;
    }

    private Drives drives(Shape shape, Receiver receiver) {
        if (samples != null) {
            throw new ParameterException(
                    command.commandLine(), "--samples counts users who stand: for those who move, give only --drives");
        }
        DriveFlags flags = driveFlags;
        int count = Require.within("--drives", flags.count == null ? DRIVES_IN_A_LOG : flags.count, 1, MAX_SAMPLES);
        return new Drives(scene(), count, flags.intervalS, flags.durationS, shape, receiver, seed);
    }

    private void simulateDrives(Drives drives, Path file) throws IOException {
        if ((long) drives.count() * drives.mostOccasions() > MAX_SAMPLES) {
            throw new IllegalArgumentException("These drives could have more than " + MAX_SAMPLES
                    + " sweeps: lower --drives or --duration, raise --interval, or write only a --log");
        }
        Simulation simulation = drives.simulate();
        write(simulation, file, simulation.survey().rows() + " sweeps of " + drives.count() + " drives");
    }

    private void simulateLog(String named, Drives drives) throws IOException {
        Path file = named.isEmpty() ? requiredOut() : Path.of(named);
        int reported = logOptions.reported();
        Outputs.check(file);
        if (named.isEmpty() || out == null) {
            new Drives(drives.scene(), DRIVES_TO_DOUBT, 1, 5, drives.array(), drives.receiver(), seed)
                    .simulate()
                    .doubts()
                    .forEach(this::warn);
        } else if (isOneFile(file, out) || isOneFile(file, TruthFile.beside(out))) {
            throw new ParameterException(command.commandLine(), "--log and --out would both write " + file);
        } else {
            simulateDrives(drives, checkedSurveyFile());
        }
        LogWriter.Size size;
        try (Progress progress = new Progress(command.commandLine().getErr(), "Logging users", drives.count())) {
            size = LogWriter.write(file, logOptions.withPositions(), log -> drives.log(log, reported, progress));
        }
        say(
                "%s",
                LogOptions.summary(
                        size, drives.count(), file, "--array " + drives.array().array()));
    }

    private static boolean isOneFile(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private void simulatePaths(Path file, int users, Shape shape, Receiver receiver, Path survey) throws IOException {
        PathList list = PathListReader.read(file, turnDeg, this::warn);
        if (samples != null && samples > list.users()) {
            warn(file + " has only " + list.users() + " users");
        }
        int count = samples == null ? list.users() : Math.min(users, list.users());
        write(Simulation.run(list, count, shape, receiver, seed), survey, count + " users");
    }

    private void simulateCity(int users, Shape shape, Receiver receiver, Path file) throws IOException {
        Scene scene = scene();
        write(Simulation.run(scene, users, shape, receiver, seed), file, users + " users");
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

    private void write(Simulation simulation, Path file, String what) throws IOException {
        SurveyCsv.write(simulation.survey(), file);
        say("Wrote %s to %s.", what, file);
        simulation.doubts().forEach(this::warn);
        // A pipe has nothing beside it.
        if (Files.isRegularFile(file)) {
            TruthFile.write(simulation, TruthFile.beside(file));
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

    private void need(String missing, String... flags) {
        for (String flag : flags) {
            if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new ParameterException(command.commandLine(), flag + " needs " + missing);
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
