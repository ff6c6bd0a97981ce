package org.layph.formats.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;

/** The weights of rows that end in a Python dictionary, as NetworkX writes them. Only its top level counts. */
final class DictionaryWeights {
    private static final Pattern WRAPPED = Pattern.compile("(?:[\\w.]+\\()?['\"]?(.*?)['\"]?\\)?");

    private final Lines lines;
    private final Decimals decimals;
    private final Set<String> seen = new TreeSet<>();
    private final Set<String> candidates = new TreeSet<>();
    private Optional<String> chosen = Optional.empty();
    private boolean used;

    /** The first rows decide together, so that their order does not matter. */
    DictionaryWeights(Lines lines, Decimals decimals, List<String> firstRows) {
        this.lines = lines;
        this.decimals = decimals;
        Map<String, String> all = new HashMap<>();
        firstRows.forEach(row -> entries(row)
                .forEach((key, value) -> all.merge(key, value, (one, other) -> Decimals.isNumber(one) ? one : other)));
        learn(all);
    }

    double weight(String row) {
        if (!row.contains("}")) {
            throw lines.error("the dictionary of attributes is never closed");
        }
        Map<String, String> entries = entries(row);
        if (!seen.containsAll(entries.keySet())) {
            learn(entries);
        }
        String text = chosen.map(entries::get).orElse(null);
        if (text == null) {
            chosen.ifPresent(key -> lines.notice(
                    "missing", lines.number(), Lines.quote(key) + " is missing here, and every missing weight is 1"));
            return 1;
        }
        used = true;
        return Fields.accepted(lines, decimals.parse(text, "the weight"));
    }

    /** Notes in the facts which attribute was used, and which were not. */
    void finish() {
        String wanted = lines.settings().columns().weight();
        if (wanted != null && chosen.isEmpty() && !lines.settings().unweighted()) {
            throw lines.error(
                    0,
                    "--weight-column " + Lines.quote(wanted) + " names no attribute; those of edges are "
                            + ReadFacts.list(seen));
        }
        chosen.ifPresent(key -> lines.facts().use(ReadFacts.Role.WEIGHT, key));
        seen.stream().filter(key -> !chosen.equals(Optional.of(key))).forEach(lines.facts()::passOver);
    }

    private void learn(Map<String, String> entries) {
        seen.addAll(entries.keySet());
        entries.forEach((key, value) -> {
            if (Decimals.isNumber(value) || WeightChoice.isCertain(lines.settings(), key)) {
                candidates.add(key);
            }
        });
        Optional<String> now = WeightChoice.among(lines, candidates);
        if (used && !now.equals(chosen) && lines.settings().rules().weightUse() != WeightUse.NONE) {
            throw lines.error("the weight could be any of " + ReadFacts.list(candidates)
                            + "; pick one with --weight-column")
                    .needingDecision();
        }
        chosen = used ? chosen : now;
    }

    private static Map<String, String> entries(String row) {
        Map<String, String> entries = new HashMap<>();
        int depth = 0;
        char quote = 0;
        int start = row.indexOf('{') + 1;
        int colon = -1;
        for (int at = start; at < row.length() && depth >= 0; at++) {
            char next = row.charAt(at);
            if (quote != 0) {
                at += next == '\\' ? 1 : 0;
                quote = next == quote ? 0 : quote;
            } else if (next == '\'' || next == '"') {
                quote = next;
            } else if (depth == 0 && next == ':' && colon < 0) {
                colon = at;
            } else if (depth == 0 && colon >= 0 && (next == ',' || next == '}')) {
                entries.put(bare(row.substring(start, colon)), bare(row.substring(colon + 1, at)));
                start = at + 1;
                colon = -1;
                depth -= next == '}' ? 1 : 0;
            } else {
                depth += "{[(".indexOf(next) >= 0 ? 1 : "}])".indexOf(next) >= 0 ? -1 : 0;
            }
        }
        return entries;
    }

    /** Takes off quotes, and a type such as {@code np.float64(...)}. */
    private static String bare(String text) {
        Matcher wrapped = WRAPPED.matcher(text.strip());
        return wrapped.matches() ? wrapped.group(1) : text.strip();
    }
}
