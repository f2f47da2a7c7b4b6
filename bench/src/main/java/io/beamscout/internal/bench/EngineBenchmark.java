package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Prediction;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.demo.MovingUsers;
import io.beamscout.internal.survey.Survey;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Work through the public API, on the shipped model, with another user each time. */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up methods
public class EngineBenchmark {
    /** Whole decisions, for so many users in one batch. */
    @Benchmark
    public int decide(Deciding state) {
        return state.scheduler.decide();
    }

    /** One occasion of one tracker, among so many that take turns. */
    @Benchmark
    public int track(Tracking state) {
        return state.moving.step();
    }

    /** One pass of the mean network. */
    @Benchmark
    public double pass(Predicting state) {
        return state.nextUser().meanDb(0);
    }

    /** One scoring round: the mean, every candidate, the mask and the argmin. */
    @Benchmark
    public double round(Predicting state) {
        return state.nextUser().score(0);
    }

    /** From an iterative search's report to its next probe, after a look-ahead over every candidate. */
    @Benchmark
    public int reportToProbe(LookingAhead state) {
        state.scheduler.report();
        BeamSearch search = state.scheduler.first();
        search.advance();
        return search.probe(0);
    }

    @State(Scope.Thread)
    public static class Opened {
        @Param({"cpu", "onnx"})
        public String backend;

        @Param("1")
        public int threads;

        @Param("false")
        public boolean compact;

        BeamEngine engine;
        Survey users;

        @Setup
        public void open() throws IOException {
            Workload workload = Workload.shipped();
            engine = workload.engine(compact, backend, threads).warmUp(false).open();
            users = workload.users();
        }

        @TearDown
        public void close() {
            engine.close();
        }
    }

    @State(Scope.Thread)
    public static class Deciding {
        @Param({"two-stage", "iterative", "iterative-shortlist", "adaptive"})
        public String scheme;

        @Param({"1", "10", "100"})
        public int users;

        Scheduler scheduler;

        @Setup
        public void prepare(Opened opened) {
            scheduler = new Scheduler(opened.engine, Row.labelled(scheme).scheme, opened.users, users);
        }
    }

    @State(Scope.Thread)
    public static class Tracking {
        @Param({"1", "1000"})
        public int users;

        MovingUsers moving;

        @Setup
        public void prepare(Opened opened) throws IOException {
            moving = new MovingUsers(opened.engine, Workload.shipped().drives(), users);
        }
    }

    @State(Scope.Thread)
    public static class Predicting {
        private static final int MEASURED = 3;

        private Prediction prediction;
        private Survey users;
        private int user;

        @Setup
        public void prepare(Opened opened) {
            prediction = opened.engine.newPrediction();
            users = opened.users;
        }

        Prediction nextUser() {
            user = (user + 1) % users.rows();
            prediction.at(users.x()[user], users.y()[user]);
            for (int i = 0; i < MEASURED; i++) {
                int beam = (user + i * users.beams() / MEASURED) % users.beams();
                prediction.measure(beam, users.sweepsDb()[user][beam]);
            }
            return prediction;
        }
    }

    @State(Scope.Thread)
    public static class LookingAhead {
        private static final int PROBES = 8;

        Scheduler scheduler;
        private int probesToCome;

        @Setup
        public void prepare(Opened opened) {
            scheduler = new Scheduler(opened.engine, Scheme.iterative(PROBES).withAllCandidates(), opened.users, 1);
        }

        /** Untimed: this is the work that is done while the probe is on the air. */
        @Setup(Level.Invocation)
        public void lookAhead() {
            if (probesToCome == 0) {
                scheduler.start();
                probesToCome = PROBES - 1;
            }
            probesToCome--;
            scheduler.first().lookAhead();
        }
    }
}
