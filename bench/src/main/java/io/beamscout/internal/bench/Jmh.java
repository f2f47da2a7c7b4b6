package io.beamscout.internal.bench;

import io.beamscout.internal.kernels.BackendException;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one of {@link EngineBenchmark}'s cases in this JVM: a fork would talk to it over a socket. */
final class Jmh {
    /** @param bytes for each operation by the GC profiler, which counts JMH's own allocation too */
    record Timing(double p50Us, double bytes) {}

    private Jmh() {}

    static Timing time(Work work, String backend, int threads, Effort effort) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(EngineBenchmark.class.getName() + "\\." + work.benchmark() + "$")
                .param("backend", backend)
                .param("threads", Integer.toString(threads))
                .param("compact", Boolean.toString(work.isCompact()))
                .param("scheme", Objects.requireNonNullElse(work.row(), Row.TWO_STAGE).label)
                .param("users", Integer.toString(work.users()))
                .forks(0)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(effort.warmUp().toMillis()))
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(effort.measurement().toMillis()))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        try {
            RunResult run = new Runner(options.build()).runSingle();
            Result<?> bytes = run.getSecondaryResults().get("gc.alloc.rate.norm");
            return new Timing(
                    run.getPrimaryResult().getStatistics().getPercentile(50), bytes == null ? 0 : bytes.getScore());
        } catch (RunnerException e) {
            throw new BackendException("JMH could not time " + work.name() + " on " + backend + ": " + reason(e), e);
        }
    }

    /** JMH hangs what a benchmark threw on its own exception's cause, as suppressed. */
    private static String reason(Throwable failure) {
        Throwable inner = failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
        return inner == null ? String.valueOf(failure.getMessage()) : reason(inner);
    }
}
