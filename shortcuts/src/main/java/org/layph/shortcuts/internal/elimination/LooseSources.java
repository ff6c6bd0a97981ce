package org.layph.shortcuts.internal.elimination;

/**
 * The data needed to compute a sum's messages on the loose edges that start in a fold, without assigning the whole
 * fold.
 *
 * @param slots the internal slots on whose values the messages depend, ascending
 * @param slotGains for each listed slot, a bound on the messages' total change for each unit uploaded to the slot
 * @param gains for each proxy, the same bound for each unit that its host sends
 */
@SuppressWarnings("ArrayRecordComponent")
record LooseSources(char[] slots, double[] slotGains, Gains gains) {}
