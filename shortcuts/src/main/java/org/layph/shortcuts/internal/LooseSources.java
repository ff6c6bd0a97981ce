package org.layph.shortcuts.internal;

/**
 * What it takes to find the messages of a sum on the loose edges that start in a fold, without assigning all of it.
 *
 * @param slots the internal slots on whose values those messages depend, ascending
 * @param gains by proxy, how much the messages change in all, at most, for each unit that its host sends
 */
@SuppressWarnings("ArrayRecordComponent")
record LooseSources(char[] slots, double[] gains) {}
