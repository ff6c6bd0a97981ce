package org.layph.analysis.internal.bytecode;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Term;
import org.objectweb.asm.Type;

/** Translates calls to the methods of Math and of the boxed numbers into terms. */
final class Mathematics {
    private static final Set<String> MATH = Set.of("java/lang/Math", "java/lang/StrictMath");
    private static final Set<String> BOXES = Set.of(
            "java/lang/Double",
            "java/lang/Float",
            "java/lang/Long",
            "java/lang/Integer",
            "java/lang/Boolean",
            "java/lang/Number");

    private Mathematics() {}

    /** The result of a call, or nothing if this class does not know the method. */
    static Optional<Term> call(String owner, String name, String descriptor, List<Value> arguments) {
        boolean onNumbers = !arguments.isEmpty()
                && arguments.stream().allMatch(each -> each instanceof Value.Numeric || each instanceof Value.Entry);
        if (!onNumbers || !(MATH.contains(owner) || BOXES.contains(owner))) {
            return Optional.empty();
        }
        Term x = arguments.get(0).number();
        Term y = arguments.get(arguments.size() - 1).number();
        Type result = Type.getReturnType(descriptor);
        return Optional.ofNullable(
                switch (name) {
                    case "min" -> x.min(y);
                    case "max" -> x.max(y);
                    case "sum" -> narrow(result, x.plus(y));
                    case "abs" -> narrow(result, x.abs());
                    case "fma" ->
                        narrow(result, x.times(arguments.get(1).number()).plus(y));
                    case "signum" -> x.abs().greaterThan(Term.ZERO).choose(Arithmetic.order(x, Term.ZERO), x);
                    case "isNaN" -> x.isNaN().asFlag();
                    case "isFinite" -> x.isFinite().asFlag();
                    case "isInfinite" -> x.abs().equalTo(Term.INFINITY).asFlag();
                    case "compare" -> compare(x, y, descriptor.startsWith("(D") || descriptor.startsWith("(F"));
                    case "valueOf", "doubleValue", "booleanValue" -> x;
                    case "intValue" -> owner.endsWith("Integer") ? x : null;
                    case "longValue" -> owner.endsWith("Integer") || owner.endsWith("Long") ? x : null;
                    case "floatValue" -> PureFunction.TO_FLOAT.of(x);
                    case "pow" -> power(x, y);
                    case "hypot" -> PureFunction.HYPOT.of(x, y);
                    case "sqrt",
                            "cbrt",
                            "log",
                            "log10",
                            "log1p",
                            "exp",
                            "expm1",
                            "tanh",
                            "atan",
                            "sin",
                            "cos",
                            "floor",
                            "ceil",
                            "rint" ->
                        PureFunction.valueOf(name.toUpperCase(Locale.ROOT)).of(x);
                    default -> null;
                });
    }

    private static Term narrow(Type type, Term exact) {
        return switch (type.getSort()) {
            case Type.INT -> PureFunction.WRAP_INT.of(exact);
            case Type.LONG -> PureFunction.WRAP_LONG.of(exact);
            case Type.FLOAT -> PureFunction.TO_FLOAT.of(exact);
            default -> exact;
        };
    }

    private static Term power(Term base, Term exponent) {
        if (exponent.equals(Term.ONE)) {
            return base;
        }
        return exponent.equals(Term.of(2)) ? base.times(base) : PureFunction.POW.of(base, exponent);
    }

    /**
     * Models the compare methods. Double.compare puts NaN last and tells 0 from -0. A formula's zero has no sign, so
     * two zeros may compare either way.
     */
    private static Term compare(Term x, Term y, boolean floating) {
        Term order = Arithmetic.order(x, y);
        if (!floating) {
            return order;
        }
        Term zeros = x.equalTo(Term.ZERO).and(y.equalTo(Term.ZERO));
        Term withNaN = x.isNaN().choose(Term.ZERO, Term.of(-1));
        return y.isNaN().choose(withNaN, zeros.choose(Arithmetic.order(Term.ONE.over(x), Term.ONE.over(y)), order));
    }
}
