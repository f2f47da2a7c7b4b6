package io.beamscout.internal.bugreport;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.beamscout.internal.conformance.BackendConformance;
import io.beamscout.internal.kernels.BackendException;
import java.io.PrintStream;
import java.util.Locale;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** A program that runs the conformance suite on the backend that it is given, and prints each check as it ends. */
final class ConformanceRun implements TestExecutionListener {
    private static final String BACKEND = "beamscout.conformance.backend";

    /** JUnit makes the instances, so the name travels in a property. */
    static final class Suite extends BackendConformance {
        @Override
        protected String backend() {
            return System.getProperty(BACKEND);
        }
    }

    private final PrintStream out;
    private int passed;
    private int skipped;
    private int failed;

    private ConformanceRun(PrintStream out) {
        this.out = out;
    }

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.exit(passes(arguments[0], System.out) ? 0 : 1);
    }

    static boolean passes(String backend, PrintStream out) {
        System.setProperty(BACKEND, backend);
        ConformanceRun run = new ConformanceRun(out);
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(Suite.class))
                                .build(),
                        run);
        out.printf("%d passed, %d skipped, %d failed%n", run.passed, run.skipped, run.failed);
        return run.failed == 0 && run.passed > 0;
    }

    @Override
    public void executionFinished(TestIdentifier check, TestExecutionResult result) {
        Throwable failure = result.getThrowable().orElse(null);
        if (failure instanceof BackendException.ModelTooLarge) {
            skipped++;
            out.println("skipped " + check.getDisplayName() + ": " + failure.getMessage());
        } else if (failure != null) {
            failed++;
            out.println("FAILED  " + check.getDisplayName() + ": " + failure);
        } else if (check.isTest()) {
            passed++;
            out.println("passed  " + check.getDisplayName());
        }
    }
}
