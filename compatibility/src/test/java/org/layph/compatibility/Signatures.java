package org.layph.compatibility;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.stream.Stream;

/** Lists what a caller or an implementer can rely on in a class, one fact on each line. */
final class Signatures {
    /** Marks a method that an implementer must supply. */
    static final String ABSTRACT = " must implement ";

    private Signatures() {}

    static Stream<String> of(Class<?> type) {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!isVisible(outer.getModifiers())) {
                return Stream.empty();
            }
        }
        return Stream.of(kind(type), supertypes(type), members(type), obligations(type))
                .flatMap(facts -> facts)
                .map(fact -> (type.getName() + fact).replaceAll("\\b(java(\\.[a-z]+)+|org\\.layph)\\.", ""));
    }

    private static Stream<String> kind(Class<?> type) {
        String kind = type.isInterface() ? "an interface" : type.isEnum() ? "an enum" : "a class";
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        return Stream.concat(Stream.of(" is " + kind), open ? Stream.of(" can be extended") : Stream.empty());
    }

    private static Stream<String> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .filter(name -> !name.contains(".internal") && !name.equals(Object.class.getName()))
                .map(name -> " extends " + name);
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> " has " + describe(member));
    }

    private static Stream<String> obligations(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(method -> ABSTRACT + describe(method));
    }

    private static String describe(Member member) {
        String generic =
                member instanceof Field field ? field.toGenericString() : ((Executable) member).toGenericString();
        return generic.replaceAll("\\b(public|final|abstract|default|synchronized) ", "")
                .replace(" " + member.getDeclaringClass().getName() + ".", " ");
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
