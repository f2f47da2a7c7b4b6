package io.beamscout.internal.cli;

import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.BackendException;
import io.beamscout.internal.kernels.BackendProvider;
import io.beamscout.internal.kernels.Deviation;
import io.beamscout.internal.kernels.ReferenceBackend;
import io.beamscout.internal.kernels.Workers;
import io.beamscout.internal.weights.RandomModel;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "devices",
        description = "List the backends, say why any is missing, and check the others against the reference.")
final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        List<BackendProvider> usable = new ArrayList<>();
        for (BackendProvider provider : Backends.all()) {
            try {
                print(provider.name(), provider.device());
                usable.add(provider);
            } catch (BackendException e) {
                print(provider.name(), "missing. " + e.getMessage());
            }
        }
        Backends.absent().forEach((name, remedy) -> print(name, "missing. " + remedy));

        command.commandLine().getOut().printf("%nLargest differences from the reference, on a random 16x8 model:%n");
        print("allowed", Deviation.TOLERANCE.toString());
        Weights weights = RandomModel.of(Shape.paper(16, 8), 1, 1).weights();
        boolean allPass = true;
        for (BackendProvider provider : usable) {
            allPass &= provider instanceof ReferenceBackend.Provider || check(provider, weights);
        }
        return allPass ? 0 : Main.BAD_INPUT;
    }

    private boolean check(BackendProvider provider, Weights weights) {
        try (Backend backend = provider.open(weights, Workers.callerOnly())) {
            Deviation deviation = Deviation.fromReference(backend, weights);
            print(provider.name(), deviation + (deviation.isWithinTolerance() ? ": passes" : ": FAILS"));
            return deviation.isWithinTolerance();
        } catch (BackendException e) {
            print(provider.name(), "FAILS. " + e.getMessage());
            return false;
        }
    }

    private void print(String name, String text) {
        command.commandLine().getOut().printf("%-10s %s%n", name, text).flush();
    }
}
