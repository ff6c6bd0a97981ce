package org.layph.shortcuts.internal.elimination;

/**
 * What it takes to find the messages of a sum on the loose edges that start in a fold, without assigning all of it.
 *
 * @param slots the internal slots on whose values those messages depend, ascending
 * @param slotGains for each of those, how much the messages change in all, at most, for each unit uploaded to it
 * @param gains the same for what the hosts send
 */
@SuppressWarnings("ArrayRecordComponent")
record LooseSources(char[] slots, double[] slotGains, Gains gains) {}
