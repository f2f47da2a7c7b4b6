/** Stores a survey in a model and fits the adaptive scheme's constants and the alarm level to it. */
@NullMarked
package io.beamscout.internal.fit;

import org.jspecify.annotations.NullMarked;
