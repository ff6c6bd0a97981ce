/** Updates from a Kafka topic, and changes to one. Offsets are kept in the notes of a saved state, never in Kafka. */
@NullMarked
package org.layph.kafka;

import org.jspecify.annotations.NullMarked;
