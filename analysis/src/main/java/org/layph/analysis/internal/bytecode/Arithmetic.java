package org.layph.analysis.internal.bytecode;

import java.util.List;
import java.util.stream.Stream;
import org.layph.analysis.internal.term.PureFunction;
import org.layph.analysis.internal.term.Symbols;
import org.layph.analysis.internal.term.Term;
import org.objectweb.asm.Opcodes;

/** Executes the JVM's numeric instructions on terms, including overflow, truncation and rounding to float. */
final class Arithmetic {
    /** The numeric types, in the order of the four opcodes that the JVM has for each operation. */
    private enum Kind {
        INT,
        LONG,
        FLOAT,
        DOUBLE;

        static Kind at(int offset) {
            return values()[offset % values().length];
        }

        int slots() {
            return this == LONG || this == DOUBLE ? 2 : 1;
        }

        boolean isInteger() {
            return this == INT || this == LONG;
        }

        Term narrow(Term exact) {
            return switch (this) {
                case INT -> PureFunction.WRAP_INT.of(exact);
                case LONG -> PureFunction.WRAP_LONG.of(exact);
                case FLOAT -> PureFunction.TO_FLOAT.of(exact);
                case DOUBLE -> exact;
            };
        }
    }

    private Arithmetic() {}

    static boolean covers(int opcode) {
        return opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG;
    }

    static void execute(int opcode, Frame frame) {
        if (opcode <= Opcodes.DNEG) {
            calculate(opcode, frame);
        } else if (opcode <= Opcodes.LXOR) {
            combineBits(opcode, frame);
        } else if (opcode <= Opcodes.D2F) {
            convert(opcode, frame);
        } else if (opcode >= Opcodes.LCMP) {
            compare(opcode, frame);
        } else {
            throw new Unreadable("casts to byte, char or short");
        }
    }

    private static void calculate(int opcode, Frame frame) {
        int offset = (opcode - Opcodes.IADD) % Kind.values().length;
        Kind kind = Kind.at(offset);
        Term right = frame.pop(kind.slots()).number();
        Term left = opcode >= Opcodes.INEG ? right : frame.pop(kind.slots()).number();
        Term exact =
                switch (opcode - offset) {
                    case Opcodes.IADD -> left.plus(right);
                    case Opcodes.ISUB -> left.minus(right);
                    case Opcodes.IMUL -> left.times(right);
                    case Opcodes.IDIV ->
                        kind.isInteger() ? PureFunction.QUOTIENT.of(left, divisor(right)) : left.over(right);
                    case Opcodes.IREM -> PureFunction.REMAINDER.of(left, kind.isInteger() ? divisor(right) : right);
                    default -> right.negate();
                };
        frame.push(kind.narrow(exact), kind.slots());
    }

    private static Term divisor(Term term) {
        if (term.equals(Symbols.OUT_DEGREE) || (term.isConstant() && term.constant() != 0)) {
            return term;
        }
        throw new Unreadable("divides by an integer that may be zero");
    }

    /** Executes a shift or a logical operation. Each has one opcode for an int, and the next for a long. */
    private static void combineBits(int opcode, Frame frame) {
        Kind kind = Kind.at((opcode - Opcodes.ISHL) % 2);
        int operation = kind == Kind.INT ? opcode : opcode - 1;
        boolean shifts = operation < Opcodes.IAND;
        Term right = frame.pop(shifts ? 1 : kind.slots()).number();
        Term left = frame.pop(kind.slots()).number();
        frame.push(shifts ? shift(operation, kind, left, right) : combine(operation, left, right), kind.slots());
    }

    private static Term shift(int operation, Kind kind, Term number, Term distance) {
        Term places = PureFunction.BIT_AND.of(distance, Term.of(kind.slots() * Integer.SIZE - 1));
        Term unsigned = kind == Kind.INT ? PureFunction.BIT_AND.of(number, Term.of(0x1p32 - 1)) : number;
        return kind.narrow(
                switch (operation) {
                    case Opcodes.ISHL -> PureFunction.SHIFT_LEFT.of(number, places);
                    case Opcodes.ISHR -> PureFunction.SHIFT_RIGHT.of(number, places);
                    default -> PureFunction.SHIFT_RIGHT_UNSIGNED.of(unsigned, places);
                });
    }

    /** Operands that are 0 or 1 are combined as truths, of which a proof over the reals knows more than of bits. */
    private static Term combine(int operation, Term left, Term right) {
        boolean flags = Stream.of(left, right)
                .allMatch(term -> List.of(Term.ZERO, Term.ONE).containsAll(term.branches()));
        Term both = left.equalTo(Term.ONE).and(right.equalTo(Term.ONE));
        Term either = left.equalTo(Term.ONE).or(right.equalTo(Term.ONE));
        return switch (operation) {
            case Opcodes.IAND -> flags ? both.asFlag() : PureFunction.BIT_AND.of(left, right);
            case Opcodes.IOR -> flags ? either.asFlag() : PureFunction.BIT_OR.of(left, right);
            default -> flags ? either.and(both.not()).asFlag() : PureFunction.BIT_XOR.of(left, right);
        };
    }

    /** Executes a conversion. Each type has three consecutive opcodes, which convert to the other types in order. */
    private static void convert(int opcode, Frame frame) {
        int source = (opcode - Opcodes.I2L) / 3;
        int other = (opcode - Opcodes.I2L) % 3;
        Kind from = Kind.at(source);
        Kind to = Kind.at(other < source ? other : other + 1);
        Term number = frame.pop(from.slots()).number();
        Term converted =
                switch (to) {
                    case INT -> from == Kind.LONG ? to.narrow(number) : PureFunction.TO_INT.of(number);
                    case LONG -> from == Kind.INT ? number : PureFunction.TO_LONG.of(number);
                    case FLOAT, DOUBLE -> to.narrow(number);
                };
        frame.push(converted, to.slots());
    }

    private static void compare(int opcode, Frame frame) {
        int slots = opcode == Opcodes.FCMPL || opcode == Opcodes.FCMPG ? 1 : 2;
        Term right = frame.pop(slots).number();
        Term left = frame.pop(slots).number();
        boolean nanIsLess = opcode == Opcodes.FCMPL || opcode == Opcodes.DCMPL;
        Term lessOrEqual = left.equalTo(right).choose(Term.ZERO, Term.of(-1));
        frame.push(nanIsLess ? right.lessThan(left).choose(Term.ONE, lessOrEqual) : order(left, right), 1);
    }

    /** Compares two numbers as DCMPG does: the result is -1, 0 or 1, and is 1 if either number is NaN. */
    static Term order(Term left, Term right) {
        return left.lessThan(right).choose(Term.of(-1), left.equalTo(right).choose(Term.ZERO, Term.ONE));
    }
}
