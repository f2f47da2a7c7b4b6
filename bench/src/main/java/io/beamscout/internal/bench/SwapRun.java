package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.kernels.Jvm;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.weights.Model;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Paced decisions while another thread reads a model file and swaps it in, again and again, and then as
 * many with no swap. The difference between their tails is what swapping costs the scheduler.
 *
 * @param collectors the names of the JVM's garbage collectors
 * @param readBytes allocated in reading the model once
 * @param swapBytes allocated in swapping it in
 */
record SwapRun(List<String> collectors, int swaps, long readBytes, long swapBytes, PacedRun swapping, PacedRun calm) {
    private static final long PERIOD_NANOS = 2 * PacedRun.SLOT_NANOS;

    private record Allocation(long readBytes, long swapBytes) {}

    static SwapRun of(BeamEngine engine, Runnable decision, int swaps) throws IOException {
        Path file = Files.createTempFile("beamscout-swap", ".pb");
        try {
            ModelData.of(engine.model()).write(file);
            FutureTask<Allocation> swapper = new FutureTask<>(() -> swapRepeatedly(engine, file, swaps));
            Thread thread =
                    Thread.ofPlatform().name("beamscout-swapper").daemon().unstarted(swapper);
            PacedRun swapping = PacedRun.of(
                    decision,
                    PERIOD_NANOS,
                    done -> {
                        if (done == 0) {
                            thread.start();
                        }
                        return done == 0 || !swapper.isDone();
                    },
                    System::nanoTime,
                    Jvm::allocatedBytes);
            Allocation each = swapper.get();
            PacedRun calm = PacedRun.of(
                    decision, PERIOD_NANOS, done -> done < swapping.decisions(), System::nanoTime, Jvm::allocatedBytes);
            List<String> collectors = ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .map(GarbageCollectorMXBean::getName)
                    .toList();
            return new SwapRun(collectors, swaps, each.readBytes, each.swapBytes, swapping, calm);
        } catch (ExecutionException e) {
            throw new IOException("A swap failed: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The swaps were interrupted", e);
        } finally {
            Files.delete(file);
        }
    }

    private static Allocation swapRepeatedly(BeamEngine engine, Path file, int swaps) throws IOException {
        long readBytes = 0;
        long swapBytes = 0;
        for (int swap = 0; swap < swaps; swap++) {
            long before = Jvm.allocatedBytes();
            Model model = Model.read(file);
            long read = Jvm.allocatedBytes();
            engine.swap(model);
            readBytes += read - before;
            swapBytes += Jvm.allocatedBytes() - read;
        }
        return new Allocation(readBytes / swaps, swapBytes / swaps);
    }
}
