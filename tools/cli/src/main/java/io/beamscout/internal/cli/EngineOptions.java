package io.beamscout.internal.cli;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.engine.Backends;
import io.beamscout.weights.Model;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that runs a model to get its answers. */
public final class EngineOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--backend",
            paramLabel = "B",
            converter = Converters.BackendName.class,
            description = "cpu (the default), auto, or another that 'devices' lists.")
    private String backend = Backends.DEFAULT;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Threads on the CPU. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** Opens an engine without warming it. The scheme and the batch's users are what "auto" times. */
    public BeamEngine open(Model model, Scheme scheme, int users) {
        return open(model, scheme, users, 0);
    }

    /** Like {@link #open(Model, Scheme, int)}, for powers that are shifted by so much before they are coded. */
    BeamEngine open(Model model, Scheme scheme, int users, int shiftDb) {
        BeamEngine engine = builder(model)
                .expectedWork(scheme, users)
                .codeOffsetDb(-shiftDb)
                .warmUp(false)
                .open();
        if (backend.equals(Backends.AUTO)) {
            command.commandLine().getErr().println("Backend: " + engine.description());
        }
        return engine;
    }

    int threads() {
        return threads;
    }

    public BeamEngine.Builder builder(Model model) {
        return BeamEngine.builder(model).backend(backend).threads(threads);
    }
}
