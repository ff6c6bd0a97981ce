package org.layph.formats.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;

/** Chooses the weight among the names of columns or attributes. The choice never depends on their order. */
public final class WeightChoice {
    private static final String LENGTHS = "cost|distance|dist|length|len|traveltime";
    private static final String STRENGTHS = "rating|score|strength|count|amount|probability";

    private static final Map<WeightUse, Pattern> WORDS = Map.of(
            WeightUse.LENGTH,
                    Pattern.compile(
                            LENGTHS
                                    + "|duration|minutes|km|kilometers|kilometres|meters|metres|miles|latency|freeflowtime|price"),
            WeightUse.CAPACITY, Pattern.compile("capacity|bandwidth"),
            WeightUse.STRENGTH, Pattern.compile(STRENGTHS + "|similarity|frequency|confidence"));

    private static final Pattern WEIGHT = Pattern.compile("(edge)?weights?");
    private static final Pattern SYNONYM = Pattern.compile(LENGTHS + "|" + STRENGTHS + "|value|capacity");
    private static final Pattern OF_SOMETHING_ELSE =
            Pattern.compile("reverse|rev|id|type|unit|name|class|label|source|target|from|to");

    /** How surely a name means the weight, the surest first. */
    private enum Rank {
        WEIGHT,
        ABBREVIATION,
        SYNONYM,
        RELATED,
        NONE
    }

    private WeightChoice() {}

    /** Whether {@link #among} could choose this name. */
    public static boolean isCandidate(ReadSettings settings, String name) {
        String wanted = settings.columns().weight();
        return !settings.unweighted()
                && (wanted == null ? rank(name) != Rank.NONE : new ColumnNames(List.of(name)).named(wanted) == 0);
    }

    static boolean isWeightLike(String name) {
        return rank(name) != Rank.NONE;
    }

    /** Whether the name says weight, so that a value in it that is no number is an error and not a sign of another meaning. */
    public static boolean isCertain(ReadSettings settings, String name) {
        return settings.columns().weight() != null || rank(name).compareTo(Rank.ABBREVIATION) <= 0;
    }

    /**
     * Returns the name that gives the weight, if any does.
     *
     * @throws InputFault if several fit equally, and the answer may depend on the choice
     */
    public static Optional<String> among(Lines lines, Collection<String> names) {
        List<String> candidates = names.stream()
                .filter(name -> isCandidate(lines.settings(), name))
                .sorted()
                .toList();
        String wanted = lines.settings().columns().weight();
        if (candidates.isEmpty() || wanted != null) {
            return candidates.isEmpty()
                    ? Optional.empty()
                    : Optional.of(candidates.get(new ColumnNames(candidates).named(requireNonNull(wanted))));
        }
        WeightUse use = lines.settings().rules().weightUse();
        List<String> best = best(candidates, use);
        Rank rank = rank(best.get(0));
        if (rank == Rank.RELATED && use == WeightUse.NONE) {
            return Optional.empty();
        }
        if (best.size() > 1) {
            String doubt = "the weight could be any of " + ReadFacts.list(best)
                    + "; pick one with --weight-column, or none with --no-weights";
            if (use != WeightUse.NONE && !(use == WeightUse.UNKNOWN && rank == Rank.RELATED)) {
                throw lines.error(0, doubt).needingDecision();
            }
            lines.notice("weights", 0, doubt);
            return Optional.empty();
        }
        String chosen = best.get(0);
        List<String> others =
                candidates.stream().filter(name -> !name.equals(chosen)).toList();
        if (!others.isEmpty()) {
            lines.notice(
                    "weights",
                    0,
                    "the weight is " + Lines.quote(chosen) + ", but could be " + ReadFacts.list(others)
                            + "; --weight-column picks another");
        } else if (rank.compareTo(Rank.SYNONYM) >= 0) {
            lines.facts().noteChoice();
        }
        return Optional.of(chosen);
    }

    /** A name that says weight comes first, then one that suits the use, and then the surer name. */
    private static List<String> best(List<String> candidates, WeightUse use) {
        Pattern suitable = WORDS.get(use == WeightUse.NONE ? WeightUse.LENGTH : use);
        Comparator<String> order = Comparator.<String, Boolean>comparing(name ->
                        rank(name).compareTo(Rank.ABBREVIATION) > 0 && (suitable == null || !has(name, suitable)))
                .thenComparing(WeightChoice::rank);
        String first = Collections.min(candidates, order);
        List<String> best = candidates.stream()
                .filter(name -> order.compare(name, first) == 0)
                .toList();
        // A synonym that says nothing of its use, such as value, is as likely as a related name that suits it.
        List<String> general = candidates.stream()
                .filter(name -> ColumnNames.key(name).equals("value"))
                .toList();
        return rank(best.get(0)) == Rank.RELATED && !general.isEmpty()
                ? Stream.concat(general.stream(), best.stream()).toList()
                : best;
    }

    private static Rank rank(String name) {
        String key = ColumnNames.key(name);
        if (WEIGHT.matcher(key).matches()) {
            return Rank.WEIGHT;
        }
        if (key.equals("w") || key.equals("wt")) {
            return Rank.ABBREVIATION;
        }
        if (SYNONYM.matcher(key).matches()) {
            return Rank.SYNONYM;
        }
        boolean related = has(name, WEIGHT) || WORDS.values().stream().anyMatch(words -> has(name, words));
        return related && !has(name, OF_SOMETHING_ELSE) ? Rank.RELATED : Rank.NONE;
    }

    private static boolean has(String name, Pattern words) {
        return words.matcher(ColumnNames.key(name)).matches()
                || ColumnNames.words(name).stream().anyMatch(words.asMatchPredicate());
    }
}
