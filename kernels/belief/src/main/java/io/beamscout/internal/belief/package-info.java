/** The adaptive scheme's arithmetic: which stored sweeps are like a user, and what they say of each beam. */
@NullMarked
package io.beamscout.internal.belief;

import org.jspecify.annotations.NullMarked;
