/** Stores a survey, or a log's filled reports, in a model, and fits the belief's constants and the alarms to it. */
@NullMarked
package io.beamscout.internal.fit;

import org.jspecify.annotations.NullMarked;
