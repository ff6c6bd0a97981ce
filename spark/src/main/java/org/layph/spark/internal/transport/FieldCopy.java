package org.layph.spark.internal.transport;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;

/** A serializable copy of the fields of an object that is not Serializable. A program depends only on its fields. */
final class FieldCopy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Class<?> type;
    private final @Nullable Object[] values;

    FieldCopy(Object original) throws NotSerializableException {
        type = original.getClass();
        if (type.isHidden()) {
            throw new NotSerializableException("it holds a lambda that is not Serializable");
        }
        try {
            List<Field> fields = fields();
            values = new Object[fields.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = fields.get(i).get(original);
            }
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            throw new NotSerializableException("it holds a " + type.getName() + ", which is not Serializable");
        }
    }

    private List<Field> fields() throws NoSuchFieldException {
        List<Field> fields = new ArrayList<>();
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                fields.add(type.getDeclaredField(component.getName()));
            }
        } else {
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                Arrays.stream(owner.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .sorted(Comparator.comparing(Field::getName))
                        .forEach(fields::add);
            }
        }
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }

    private Object readResolve() throws InvalidObjectException {
        try {
            List<Field> fields = fields();
            if (type.isRecord()) {
                Constructor<?> canonical = type.getDeclaredConstructor(
                        fields.stream().map(Field::getType).toArray(Class<?>[]::new));
                canonical.setAccessible(true);
                return canonical.newInstance(values);
            }
            Object copy = new ObjenesisStd(false).newInstance(type);
            for (int i = 0; i < values.length; i++) {
                if (values[i] instanceof FieldCopy) {
                    throw new InvalidObjectException("its fields form a cycle; make it Serializable");
                }
                fields.get(i).set(copy, values[i]);
            }
            return copy;
        } catch (ReflectiveOperationException failure) {
            throw new InvalidObjectException("a " + type.getName() + " cannot be copied: " + failure);
        }
    }
}
