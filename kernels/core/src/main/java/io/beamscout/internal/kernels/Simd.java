package io.beamscout.internal.kernels;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether this JVM turns the Vector API into vector instructions. Where it does not, the API
 * is emulated, a hundred times slower than plain Java, and no class that names it may be loaded.
 */
public final class Simd {
    private static final String MODULE = "jdk.incubator.vector";
    private static final @Nullable String OBSTACLE = obstacle(Jvm.hasModule(MODULE), Jvm::flag);

    private Simd() {}

    public static boolean isUsable() {
        return OBSTACLE == null;
    }

    /** Says why not, and what to do about it. */
    public static Optional<String> obstacle() {
        return Optional.ofNullable(OBSTACLE);
    }

    static @Nullable String obstacle(boolean hasModule, Function<String, Optional<String>> flags) {
        Function<String, String> flag = name -> flags.apply(name).orElse("");
        if (!hasModule) {
            return "the vector module is missing: start Java with --add-modules " + MODULE;
        }
        if (flag.apply("MaxVectorSize").isEmpty()) {
            return "this JVM does not show a C2 compiler: use HotSpot's server VM with the jdk.management module";
        }
        boolean stopsAtC1 = flag.apply("TieredCompilation").equals("true")
                && (!flag.apply("TieredStopAtLevel").equals("4")
                        || flag.apply("CompilationMode").equals("quick-only")
                        || flag.apply("NeverActAsServerClassMachine").equals("true"));
        if (stopsAtC1
                || flag.apply("UseCompiler").equals("false")
                || flag.apply("UseJVMCICompiler").equals("true")) {
            return "the C2 compiler is off: remove -Xint, -XX:TieredStopAtLevel or the flag that replaces it";
        }
        if (!flag.apply("UseFMA").equals("true")) {
            return "this processor has no fused multiply-add (FMA), or a JVM flag has switched it off";
        }
        if (Integer.parseInt(flag.apply("MaxVectorSize")) < 16) {
            return "vectors are narrower than 128 bits: remove -XX:MaxVectorSize";
        }
        return null;
    }
}
