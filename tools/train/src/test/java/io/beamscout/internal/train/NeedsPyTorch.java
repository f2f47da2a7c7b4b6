package io.beamscout.internal.train;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIf;

/** Skips a test on a platform for which PyTorch has no natives. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIf(value = "io.beamscout.internal.train.Torch#hasNatives", disabledReason = "PyTorch has no natives here")
public @interface NeedsPyTorch {}
